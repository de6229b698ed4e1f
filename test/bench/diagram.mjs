// Times a ligand's diagram on a page: from adding its tag beside a drawn site until it is laid out.
import { basename, dirname, join } from 'node:path';
import { launchBrowser } from '../../tools/browser.mjs';
import { serve } from '../package/harness.mjs';

const RUNS = 5;

/** Runs in the page. The first run also fetches and compiles the diagram's scripts. */
async function timesOf(src, runs) {
  await import('/lazy/protein-shader.js');
  const times = [];
  for (let run = 0; run <= runs; run++) {
    document.body.innerHTML = `<protein-shader id="site" src="${src}"><protein-site></protein-site></protein-shader>`;
    await document.body.firstChild.rendered();
    const start = performance.now();
    document.body.insertAdjacentHTML('beforeend', '<protein-diagram for="site"></protein-diagram>');
    await document.body.lastChild.toBlob({ type: 'image/svg+xml' });
    times.push(Math.round(performance.now() - start));
  }
  return times;
}

/** A row for each file that has a ligand. */
export async function timeDiagrams(paths) {
  const origin = await serve([
    join(import.meta.dirname, '../package/tour'),
    join(import.meta.dirname, '../../dist'),
    ...paths.map(dirname),
  ]);
  const browser = await launchBrowser();
  const rows = [];
  try {
    for (const file of paths.map((path) => basename(path))) {
      const page = await browser.newPage();
      await page.goto(`${origin}/index.html`);
      const [first, ...later] = await page.evaluate(timesOf, `/${file}`, RUNS).catch(({ message }) => [message]);
      rows.push({ file, 'first ms': first, 'once loaded, median ms': later.sort((a, b) => a - b)[RUNS >> 1] });
      await page.close();
    }
  } finally {
    await browser.close();
  }
  return rows;
}
