// Figures with no Python behind them, in a browser that has no network.
import assert from 'node:assert/strict';
import { copyFileSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { it, ROOT } from '../package/harness.mjs';
import { assertDrawn, assertRed, openPage, python, runIn, viewerIn, WORK } from './harness.mjs';
import { writeNotebook } from './lab.mjs';

const TEXT = '</script><img src=x> &amp; $x$';

async function withFile(browser, name, use) {
  const page = await openPage(browser, pathToFileURL(join(WORK, name)).href);
  try {
    await use(page);
  } finally {
    await page.close();
  }
}

/** Exports the notebook that is open in `lab`, as JupyterLab saves it: without the state of its widgets. */
export const checkSavedNotebook = (browser, lab, name) =>
  it('shows the viewers of a saved notebook once it is exported, also after a cell is deleted', async () => {
    await lab.clear();
    await lab.run('import protein_shader as ps');
    for (let count = 0; count < 6; count++)
      await lab.run('ps.Figure("1hpv.pdb", ps.Sequence(), color="red", width=200)');
    await lab.save();
    const scriptSize = statSync(join(ROOT, 'dist/protein-shader.js')).size;
    assert.ok(statSync(join(WORK, name)).size < 2 * scriptSize);
    await lab.page.evaluate(() => window.jupyterapp.shell.currentWidget.content.model.sharedModel.deleteCell(6));
    await lab.save();
    await runIn(WORK, 'jupyter-nbconvert', '--to=html', name, '--output=saved');
    await withFile(browser, 'saved.html', async (page) => {
      for (let index = 0; index < 5; index++) await assertRed(await viewerIn(page, index));
      assert.equal(await page.evaluate(() => window.contexts.size), 1);
      await page.waitForSelector('protein-sequence >>> [part~="residue"]');
      assert.doesNotMatch(await page.evaluate(() => document.body.innerText), /Run the cell/);
    });
  });

export async function checkExports(browser) {
  await it('shows the viewers of a notebook that nbconvert ran, as they were at its end', async () => {
    const figure = `figure = ps.Figure("1hpv.pdb", ps.Label("${TEXT}", at=(0, 0, 0)), width=200)\nfigure`;
    writeNotebook('run.ipynb', ['import protein_shader as ps', figure, 'figure.color = "red"', figure]);
    await runIn(WORK, 'jupyter-nbconvert', '--to=html', '--execute', 'run.ipynb');
    await withFile(browser, 'run.html', async (page) => {
      await assertRed(await viewerIn(page, 0));
      await assertDrawn(await viewerIn(page, 1));
      assert.deepEqual(await page.$$eval('protein-label', (own) => own.map((tag) => tag.textContent)), [TEXT, TEXT]);
    });
  });

  await it('saves a page that plays a simulation, and keeps text as text', async () => {
    await python(`label = ps.Label("${TEXT}", select="resi 1")
ps.Figure("ubiquitin.gro.gz", label, trajectory="ubiquitin.xtc", color="red", alt="${TEXT}").save("page.html")`);
    await withFile(browser, 'page.html', async (page) => {
      const viewer = await viewerIn(page);
      await assertRed(viewer);
      const [texts, frames] = await viewer.evaluate((own) => [
        [own.textContent.trim(), own.alt, document.title],
        own.structure.modelCount,
      ]);
      assert.deepEqual(texts, [TEXT, TEXT, TEXT]);
      assert.ok(frames > 10);
      assert.equal(await page.$('img'), null);
    });
  });

  await it('draws a diagram in a saved page', async () => {
    await python('ps.Figure("1hpv.pdb", ps.Site(), ps.Diagram()).save("diagram.html")');
    await withFile(browser, 'diagram.html', (page) =>
      page.waitForFunction(() => document.querySelector('protein-diagram')?.shadowRoot?.querySelector('[data-target]')),
    );
  });

  await it('still draws what the pasted recipe of earlier manuals writes', async () => {
    copyFileSync(join(ROOT, 'dist/protein-shader.iife.js'), join(WORK, 'protein-shader.iife.js'));
    await python(`${readFileSync(join(ROOT, 'test/python/recipe.txt'), 'utf8')}
Path("recipe.html").write_text(viewer(tags))`);
    await withFile(browser, 'recipe.html', async (page) => {
      await assertDrawn(await viewerIn(await (await page.$('iframe')).contentFrame()));
    });
  });
}
