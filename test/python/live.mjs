// A figure in a real JupyterLab, as Python and a reader change it.
import assert from 'node:assert/strict';
import { it } from '../package/harness.mjs';
import {
  assertDrawn,
  assertRed,
  cameraOf,
  clickAtom,
  drag,
  eventually,
  examplesUnder,
  sharesOf,
  viewerIn,
} from './harness.mjs';

const HOSTILE = `"'></script><img src=x onerror=document.title=1> &amp; $x$`;
const VIEW = 'v1 10 16 9 0 0 0 1 60 45';

export async function checkLive(lab) {
  const { page } = lab;
  const becomes = (expression, expected) =>
    eventually(async () => assert.deepEqual(await lab.ask(expression), expected));
  const listed = () => page.$$eval('.protein-shader-messages p', (own) => own.map((line) => line.textContent));

  /** Empties the notebook, runs a cell that makes a small `figure`, and gives its viewer. */
  async function show(code) {
    await lab.clear();
    await lab.run(`import protein_shader as ps\n${code}\nfigure.width = 320\nfigure`);
    return viewerIn(page);
  }

  await it('draws a figure, and follows Python with the same camera and no second load', async () => {
    const viewer = await show('figure = ps.Figure("1hpv.pdb")');
    await assertDrawn(viewer);
    assert.ok((await sharesOf(viewer)).red < 0.01);
    const structure = await viewer.evaluateHandle((own) => own.structure);
    const camera = await drag(page, viewer);
    const before = lab.received;
    await lab.run(
      'layer = ps.Layer(color="blue")\nfigure.add(layer)\nlayer.color = "red"\nfigure.visual_style = "tubes"',
    );
    await assertRed(viewer);
    assert.equal(await cameraOf(viewer), camera);
    assert.ok(await viewer.evaluate((own, first) => own.structure === first, structure));
    assert.ok(lab.received - before < 30_000, `${lab.received - before} bytes were sent.`);
    await lab.run('figure.remove(layer)');
    await eventually(async () => assert.ok((await sharesOf(viewer)).red < 0.01));
  });

  await it('gives Python a click, to which the observer in the manual answers', async () => {
    const viewer = await show(examplesUnder('Hear from the viewer')[0]);
    const atom = await clickAtom(page, viewer);
    await becomes('figure.picked and "{name} {residue[number]} {residue[chain_id]}".format(**figure.picked)', atom);
    const [, number, chain] = atom.split(' ');
    await page.waitForSelector(`protein-layer[select="chain ${chain} and resi ${number}"]:not([hidden])`);
    const fields = 'import_module("protein_shader._widget")';
    await lab.run('from importlib import import_module');
    assert.ok(await lab.ask(`figure.picked.keys() == ${fields}.Atom.__annotations__.keys()`));
    assert.ok(await lab.ask(`figure.picked["residue"].keys() == ${fields}.Residue.__annotations__.keys()`));
  });

  await it('gives Python the camera, keeps a view that a reader chose, and takes one from Python', async () => {
    const viewer = await show('figure = ps.Figure("1hpv.pdb")');
    const automatic = await cameraOf(viewer);
    await becomes('[figure.camera, "camera" in figure.html]', [automatic, false]);
    const turned = await drag(page, viewer);
    await becomes('[figure.camera, figure.camera in figure.html]', [turned, true]);
    await lab.run('figure.camera = None');
    await becomes('[figure.camera, "camera" in figure.html]', [automatic, false]);
    for (let time = 0; time < 2; time++) {
      await lab.run(`figure.camera = "${VIEW}"`);
      await eventually(async () => assert.equal(await cameraOf(viewer), VIEW));
      await becomes('figure.camera', await drag(page, viewer));
    }
  });

  await it("gives Python the strip's selection", async () => {
    await show('figure = ps.Figure("1hpv.pdb", ps.Sequence(chain="B"))');
    await (await page.waitForSelector('protein-sequence >>> [part~="residue"]')).click();
    await becomes('[figure.selection, figure.highlight]', ['chain B and resi 1', 'chain B and resi 1']);
  });

  await it('draws a diagram that is added to a figure on show, with no error on the way', async () => {
    await show('figure = ps.Figure("1hpv.pdb")');
    await lab.run('figure.add(ps.Diagram());');
    await (
      await page.waitForFunction(() =>
        document.querySelector('protein-diagram')?.shadowRoot?.querySelector('[data-target]'),
      )
    ).click();
    await becomes('["resi" in figure.selection, figure.messages]', [true, []]);
  });

  await it('shows panels, follows Python, and gives it the view of the one that a reader turned', async () => {
    await lab.clear();
    await lab.run(
      'import protein_shader as ps\na, b = ps.Figure(), ps.Figure(turn=90)\npanels = ps.Panels("1hpv.pdb", a, b)\npanels',
    );
    const viewer = await viewerIn(page);
    await assertDrawn(viewer);
    await lab.run('panels.add(ps.Layer(color="red"))');
    await assertRed(viewer);
    await becomes('[a.camera, "camera" in a.html, "camera" in b.html]', [await drag(page, viewer), true, false]);
  });

  await it("gives Python a child's model, and takes back the one that Python had set", async () => {
    const viewer = await show(
      'poses = ps.Structure("1hpv-poses.sdf.gz", model=2)\nfigure = ps.Figure("1hpv.pdb", poses, controls="player")',
    );
    await (await viewer.waitForSelector('>>> input[type="range"]')).press('ArrowRight');
    await becomes('[poses.model, figure.model]', [3, 1]);
    await lab.run('poses.model = 2');
    await page.waitForFunction(() => document.querySelector('protein-structure').model === 2);
  });

  await it('plays the frames of a Universe, and tells Python where it is', async () => {
    await show('import MDAnalysis\nfigure = ps.Figure(MDAnalysis.Universe("ubiquitin.gro.gz", "ubiquitin.xtc"))');
    await lab.run('models = set()\nfigure.observe(lambda change: models.add(change.new), "model")\nfigure.play = 30');
    await becomes('len(models) > 2', true);
    await lab.run('figure.play = None\nfigure.model = 7');
    await page.waitForFunction(() => document.querySelector('protein-shader').model === 7);
    await becomes('figure.model', 7);
  });

  await it("gives Python the step, takes one from it, and keeps no step's view for the others", async () => {
    const viewer = await show(examplesUnder('Steps and movies')[0].replace(/figure\.save.*/, ''));
    await becomes('figure.camera', await drag(page, viewer));
    await (await viewer.waitForSelector('>>> [part="steps"] button:last-of-type')).click();
    await becomes('[figure.step, \'step="2"\' in figure.html, "camera" in figure.html]', [2, true, false]);
    await becomes('[figure.camera, "camera" in figure.html]', [await cameraOf(viewer), false]);
    await lab.run('figure.step = 1');
    await page.waitForFunction(() => document.querySelector('protein-shader').step === 1);
    assert.match(await viewer.evaluate((own) => own.innerText), /^Two equal halves[^]*tunnel\.$/);
  });

  await it('shows a new structure, and forgets the view of the last', async () => {
    const viewer = await show('figure = ps.Figure("1hpv.pdb")');
    await becomes('figure.camera', await drag(page, viewer));
    await lab.run('figure.src = "1ubi.pdb.gz"');
    await eventually(async () => assert.equal(await viewer.evaluate((own) => own.structure.atomCount), 683));
    await assertDrawn(viewer);
    await becomes('[figure.camera, "camera" in figure.html]', [await cameraOf(viewer), false]);
  });

  await it('lists warnings and shows errors until they are mended', async () => {
    const viewer = await show(
      'table = ps.Data({25: 1}, column="lost")\nfigure = ps.Figure("1hpv.pdb", table, shading="tooon", highlight="resi 999")',
    );
    await becomes('len(figure.messages)', 3);
    assert.match((await listed()).sort().join('\n'), /^highlight="resi 999".*\nshading="tooon".*$/);
    assert.match(await viewer.$eval('>>> [part="error"]', (own) => own.textContent), /lost/);
    await lab.run('figure.shading = "toon"\ntable.column = None');
    await becomes('[message[:9] for message in figure.messages]', ['highlight']);
    await lab.run('figure.highlight = None');
    await becomes('figure.messages', []);
    assert.deepEqual(await listed(), []);
  });

  await it("keeps text as text, and a file's odd name", async () => {
    const viewer = await show(`import shutil
text = ${JSON.stringify(HOSTILE)}
other = ps.Structure(shutil.copy("1ubi.pdb.gz", "50% & #1.pdb.gz"))
figure = ps.Figure("1hpv.pdb", other, ps.Label(text, at=(10, 16, 9)), ps.Layer(color=text), ps.Legend(), alt=text)`);
    assert.deepEqual(await viewer.evaluate((own) => [own.alt, own.querySelector('protein-label').textContent]), [
      HOSTILE,
      HOSTILE,
    ]);
    await eventually(async () => assert.ok((await listed())[0].includes(HOSTILE)));
    await viewer.waitForSelector('protein-legend ::-p-text(50% & #1)');
    assert.equal(await page.$('.jp-OutputArea img'), null);
  });

  await it('draws figures inside other widgets, and links their cameras', async () => {
    await lab.clear();
    await lab.run(`import ipywidgets, traitlets
pair = [ps.Figure("1hpv.pdb", width=240) for _ in range(2)]
traitlets.link((pair[0], "camera"), (pair[1], "camera"))
ipywidgets.HBox(pair)`);
    const [left, right] = [await viewerIn(page, 0), await viewerIn(page, 1)];
    await eventually(async () => {
      const camera = await drag(page, left);
      await lab.ask('1');
      await page.waitForFunction((own, text) => own.camera === text, { timeout: 10_000 }, right, camera);
    });
    await assertDrawn(right);
  });

  await it("comes back after a reload with the reader's view, also if the script's model is lost", async () => {
    const viewer = await show('figure = ps.Figure("1hpv.pdb", color="red")');
    const camera = await drag(page, viewer);
    await becomes('figure.camera', camera);
    for (const code of ['', 'import ipywidgets\nipywidgets.Widget.widgets[figure._script].close()']) {
      await lab.run(`import warnings\nwarnings.simplefilter("ignore")\n${code}`);
      await lab.save();
      await lab.reload();
      const again = await viewerIn(page);
      await assertRed(again);
      assert.equal(await cameraOf(again), camera);
    }
  });

  await it('draws thirty viewers with one WebGL context, and is sent the script once for widgets and once for exports', async () => {
    await lab.clear();
    const before = lab.scriptsReceived.length;
    await lab.run('for _ in range(30):\n    display(ps.Figure("1ubi.pdb.gz", width=120))');
    for (let index = 0; index < 30; index++) await assertDrawn(await viewerIn(page, index));
    assert.equal(await page.evaluate(() => window.contexts.size), 1);
    // The test above closed the widget that held the script.
    assert.deepEqual(lab.scriptsReceived.slice(before).sort(), ['output', 'widget']);
  });
}
