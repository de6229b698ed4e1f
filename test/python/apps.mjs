// Figures in Streamlit, Gradio and marimo.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { it } from '../package/harness.mjs';
import {
  assertDrawn,
  assertRed,
  cameraOf,
  clickAtom,
  drag,
  examplesUnder,
  openPage,
  viewerIn,
  withServer,
  WORK,
} from './harness.mjs';

const MARIMO_CELLS = `import marimo

app = marimo.App()

@app.cell
def _():
    import marimo as mo
    import protein_shader as ps
    return mo, ps

@app.cell
def _(mo, ps):
    figure = mo.ui.anywidget(ps.Figure("1hpv.pdb", ps.Sequence(chain="A"), width=320))
    is_red = mo.ui.checkbox(label="Red")
    mo.vstack([is_red, figure, ps.Figure("1ubi.pdb.gz", width=160)])
    return figure, is_red

@app.cell
def _(figure, is_red, ps):
    if is_red.value:
        figure.children = [ps.Data("resi,color\\n1-99,red\\n")]

@app.cell
def _(figure, mo):
    mo.md("Clicked {name} {residue[number]} {residue[chain_id]}".format(**figure.picked) if figure.picked else "")
`;

function withApp(browser, code, callFor, use) {
  writeFileSync(join(WORK, 'app.py'), code);
  return withServer(callFor, async (origin) => {
    const page = await openPage(browser, origin);
    await use(page).finally(() => page.close());
  });
}

async function assertFrameDraws(page) {
  const frame = await (await page.waitForSelector('iframe[srcdoc]')).contentFrame();
  await assertDrawn(await viewerIn(frame));
}

export async function checkApps(browser) {
  await it("draws the manual's example in Streamlit", () => {
    const options = ['--server.address=127.0.0.1', '--server.headless=true', '--browser.gatherUsageStats=false'];
    const call = (port) => ({ words: ['streamlit', 'run', 'app.py', `--server.port=${port}`, ...options] });
    return withApp(browser, examplesUnder('Streamlit')[0], call, assertFrameDraws);
  });

  await it("draws the manual's example in Gradio", () => {
    const call = (port) => ({ words: ['python', 'app.py'], variables: { GRADIO_SERVER_PORT: port } });
    return withApp(browser, examplesUnder('Gradio')[0], call, assertFrameDraws);
  });

  const marimo = process.env.MARIMO_PATH;
  if (!marimo) return console.log('marimo is not tried, since MARIMO_PATH is not set.');
  await it('draws in marimo, follows Python with the same camera, and runs a cell again at a click', () => {
    const call = (port) => ({ words: [marimo, 'run', 'app.py', '--headless', '--host=127.0.0.1', `--port=${port}`] });
    return withApp(browser, MARIMO_CELLS, call, async (page) => {
      await assertDrawn(await viewerIn(page, 1));
      const viewer = await viewerIn(page);
      await page.waitForSelector('>>> [part~="residue"]');
      await page.waitForSelector(`::-p-text(Clicked ${await clickAtom(page, viewer)})`);
      const camera = await drag(page, viewer);
      await page.click('>>> [role="checkbox"]');
      await assertRed(viewer);
      assert.equal(await cameraOf(viewer), camera);
      assert.equal(await page.evaluate(() => window.contexts.size), 1);
    });
  });
}
