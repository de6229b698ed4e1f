import { expect } from '@open-wc/testing';
import { services } from '../../src/element/index.js';
import {
  coverage,
  expectNear,
  frames,
  next,
  page,
  pixels,
  pointAt,
  poseOf,
  record,
  replacing,
  until,
  usePage,
  warnings,
} from '../element/helpers.js';
import { sendMouse } from '../support/browser.js';
import { examplesIn } from './examples.mjs';
import { fetchText } from './markdown.js';

/** The manual's pages by path: the README, and all that its links lead to. */
const pages = new Map();
await visit('/README.md');

async function visit(path) {
  if (pages.has(path)) return;
  const text = await fetchText(path).catch(() => undefined);
  pages.set(path, text);
  for (const [, link] of text?.matchAll(/\]\(([\w./-]+\.md)[#)]/g) ?? []) {
    await visit(new URL(link, location.origin + path).pathname);
  }
}

/** Serves any sample by name or by id, and the mock's entries for any other id. Nothing else is asked for. */
const serve = (fetch) => async (url, options) => {
  const { origin, pathname } = new URL(url, location.href);
  if (origin !== location.origin) throw new Error(`${url} is on another site.`);
  const name = pathname.split('/').pop().toLowerCase();
  const entry = /^(1hpv|1tii)\.bcif$/.exec(name)?.[1];
  if (entry) return fetch(`/demo/public/samples/${entry}.pdb`, options);
  if (!pathname.startsWith('/services/')) return fetch(`/demo/public/samples/${name}`, options);
  const mocked = `${url}`.replace(/(services\/models\/)\w+/, '$11TST').replace(/(services\/alphafold\/).*/, '$1P00001');
  const response = await fetch(mocked, options);
  if (!pathname.startsWith('/services/alphafold/')) return response;
  // The entries take the accession that was asked for, or they would be another protein's.
  return new Response((await response.text()).replaceAll('"AF-P00001', `"AF-${name.toUpperCase()}`));
};

/** Puts an example on the page and runs its scripts. The package is loaded already, from its source. */
async function run(example) {
  const markup = example
    .replace(/<script[^>]*\ssrc="[^"]*protein-shader[^"]*"[^>]*><\/script>/g, '')
    .replace(/(from|import) (['"])[^'"]*protein-shader(\.js)?\2/g, "$1 '/src/element/index.ts'");
  const isChild = /^<protein-(?!shader|panels)/.test(markup.trim());
  const ran = next(window, 'example-ran');
  page.append(
    document.createRange().createContextualFragment(`
      ${isChild ? `<protein-shader src="1hpv.pdb">${markup}</protein-shader>` : markup}
      <style>:not(protein-panels) > protein-shader { max-width: 160px; max-height: 120px } protein-panels { max-width: 460px }</style>
      <script type="module">import '/src/element/index.ts'; dispatchEvent(new Event('example-ran'));</script>`),
  );
  await ran;
  await page.querySelector('protein-panels')?.rendered();
  const viewers = [...page.querySelectorAll('protein-shader')];
  for (const viewer of viewers) {
    viewer.scrollIntoView();
    await viewer.rendered();
  }
  return viewers;
}

/** Runs a module on a page that has one viewer. It prints nothing, and the addresses that it sets do not outlast it. */
async function runScript(code) {
  const viewers = await run('<protein-shader src="1hpv.pdb"></protein-shader>');
  const source = `const print = () => {}, console = { log: print };
    ${code.replace("from 'protein-shader'", `from '${location.origin}/src/element/index.ts'`)}`;
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  const addresses = { ...services };
  await import(url).finally(() => Object.assign(services, addresses));
  return viewers;
}

describe('the manual', () => {
  usePage();

  it('has no link to a missing page', () => {
    expect([...pages].filter(([, text]) => !text)).to.eql([]);
  });

  it('has no link to a missing heading', () => {
    const anchorOf = (title) =>
      title
        .toLowerCase()
        .replaceAll(' ', '-')
        .replace(/[^\w-]/g, '');
    for (const [path, text = ''] of pages) {
      for (const [link, file, anchor] of text.matchAll(/\]\(([\w./-]*)#([\w-]+)\)/g)) {
        const target = pages.get(new URL(file, location.origin + path).pathname);
        expect(target.match(/(?<=^#+ ).*/gm).map(anchorOf), `${path} ${link}`).to.include(anchor);
      }
    }
  });

  it('has no missing picture', async () => {
    for (const [path, text = ''] of pages) {
      for (const [, link] of text.matchAll(/\]\(([\w./-]+\.png)\)/g))
        expect((await fetch(new URL(link, location.origin + path))).ok, link).to.be.true;
    }
  });

  for (const [path, text = ''] of pages) {
    for (const { kind, code, line } of examplesIn(text)) {
      const check = { tags: run, 'page script': runScript }[kind];
      if (!check) continue;
      it(`draws the example at ${path.slice(1)}:${line}`, async () => {
        const errors = [];
        page.addEventListener('error', ({ detail, target }) => errors.push(detail?.message ?? target.outerHTML), true);
        const viewers = await replacing(window, 'fetch', serve, () => check(code));
        expect([...errors, ...warnings.map(({ message }) => message)]).to.eql([]);
        expect(viewers).to.have.length.above(0);
        for (const viewer of viewers) expect(coverage(pixels(viewer))).to.be.above(200);
      });
    }
  }
});

describe('the guide', () => {
  usePage();

  function runTask(heading) {
    const [, example] = /```html\n([^]*?)```/.exec(pages.get('/docs/guide.md').split(`## ${heading}\n`)[1]);
    return replacing(window, 'fetch', serve, () => run(example));
  }

  it('has two viewers that turn together whichever is dragged, and then rest', async () => {
    const viewers = await runTask('Two viewers that turn together');
    const rendered = () => Promise.all(viewers.map((viewer) => viewer.rendered()));
    await rendered();
    expectNear(poseOf(viewers[0]).rotation, poseOf(viewers[1]).rotation, 0.001);
    for (const viewer of viewers) {
      const before = poseOf(viewer);
      await sendMouse({ type: 'move', position: pointAt(viewer, -2) });
      await sendMouse({ type: 'down' });
      for (const x of [-1, 0, 1, 2]) await sendMouse({ type: 'move', position: pointAt(viewer, x) });
      await sendMouse({ type: 'up' });
      await rendered();
      const [left, right] = viewers.map(poseOf);
      expect(Math.hypot(...left.rotation.map((value, i) => value - before.rotation[i]))).to.be.above(0.1);
      expectNear([...left.rotation, left.span], [...right.rotation, right.span], 0.001);
    }
    const moves = record(page, 'camera-change');
    await frames();
    expect(moves).to.eql([]);
  });

  it('follows the text of a tour as it scrolls by', async () => {
    const { code } = examplesIn(pages.get('/docs/guide.md')).find((example) => example.code.includes('data-step'));
    const [viewer] = await replacing(window, 'fetch', serve, () => run(code));
    expect(viewer.step).to.equal(1);
    page.querySelector('[data-step="2"]').scrollIntoView();
    await until(() => viewer.step === 2);
  });

  it('gives the figure for print its size on paper', async () => {
    await runTask('A figure for print');
    const blob = await page.querySelector('protein-panels').toBlob();
    expect((await createImageBitmap(blob)).width).to.equal(Math.round((89 / 25.4) * 300));
  });
});
