import { expect } from '@open-wc/testing';
import { coverage, next, page, pixels, replacing, usePage, warnings } from '../element/helpers.js';
import { fetchText } from './markdown.js';

/** The manual's pages by path: the README and the reference, and all that their links lead to. */
const pages = new Map();
for (const path of ['/README.md', '/docs/element.md']) await visit(path);

async function visit(path) {
  if (pages.has(path)) return;
  const text = await fetchText(path).catch(() => undefined);
  pages.set(path, text);
  for (const [, link] of text?.matchAll(/\]\(([\w./-]+\.md)[#)]/g) ?? []) {
    await visit(new URL(link, location.origin + path).pathname);
  }
}

/** Serves the samples by name or by id, and the mock's entries for any other id. Nothing else is asked for. */
const serve = (fetch) => (url, options) => {
  const { origin, pathname } = new URL(url, location.href);
  const sample = /\/(1hpv|1tii)\.(pdb|bcif)$/i.exec(pathname)?.[1].toLowerCase();
  if (origin !== location.origin) return Promise.reject(new Error(`${url} is on another site.`));
  if (sample) return fetch(`/demo/public/samples/${sample}.pdb`, options);
  if (/\.(csv|xtc)$|\/(1ubi|ubiquitin)\./.test(pathname))
    return fetch(`/demo/public/samples/${pathname.split('/').pop()}`, options);
  const mocked = `${url}`.replace(/(services\/models\/)\w+/, '$11TST').replace(/(services\/alphafold\/).*/, '$1P00001');
  return fetch(mocked, options);
};

/** Puts an example on the page and runs its scripts. The package is loaded already, from its source. */
async function run(example) {
  const markup = example
    .replace(/<script[^>]*\ssrc="[^"]*protein-shader[^"]*"[^>]*><\/script>/g, '')
    .replace(/(from|import) (['"])[^'"]*protein-shader(\.js)?\2/g, "$1 '/src/element/index.ts'");
  const isChild = /^<protein-(?!shader)/.test(markup.trim());
  const ran = next(window, 'example-ran');
  page.append(
    document.createRange().createContextualFragment(`
      ${isChild ? `<protein-shader src="1hpv.pdb">${markup}</protein-shader>` : markup}
      <style>protein-shader { max-width: 160px; max-height: 120px }</style>
      <script type="module">import '/src/element/index.ts'; dispatchEvent(new Event('example-ran'));</script>`),
  );
  await ran;
  const viewers = [...page.querySelectorAll('protein-shader')];
  for (const viewer of viewers) {
    viewer.scrollIntoView();
    await viewer.rendered();
  }
  return viewers;
}

describe('the manual', () => {
  usePage();

  it('has no link to a missing page', () => {
    expect([...pages].filter(([, text]) => !text)).to.eql([]);
  });

  for (const [path, text = ''] of pages) {
    for (const { 1: example, index } of text.matchAll(/^ *```html\n([^]*?)^ *```/gm)) {
      if (!/<protein-/.test(example)) continue;
      it(`draws the example at ${path.slice(1)}:${text.slice(0, index).split('\n').length}`, async () => {
        const errors = [];
        page.addEventListener('error', ({ detail, target }) => errors.push(detail?.message ?? target.outerHTML), true);
        const viewers = await replacing(window, 'fetch', serve, () => run(example));
        expect([...errors, ...warnings.map(({ message }) => message)]).to.eql([]);
        expect(viewers).to.have.length.above(0);
        for (const viewer of viewers) expect(coverage(pixels(viewer))).to.be.above(200);
      });
    }
  }
});
