// The Python that the playground writes.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runnerImport } from 'vite';
import { it, ROOT } from '../package/harness.mjs';
import { python, WORK } from './harness.mjs';

const OUTPUT = { size: [400, 300], width: 600, dpi: 300 };

const part = async (path) => (await runnerImport(join(ROOT, 'demo/playground', path), { configFile: false })).module;

/** Some value that its control can give. */
const valueOf = ({ options, range, isFlag }) => (isFlag ? '' : (options?.at(-1) ?? `${range?.[1] ?? 1}`));
const attributesOf = (fields) => Object.fromEntries(fields.map((field) => [field.name, valueOf(field)]));

export async function checkPlayground() {
  const { pythonOf } = await part('code/python.ts');
  const { add, emptyFigure, set } = await part('figure/figure.ts');
  const { TAG_FIELDS, VIEWER_FIELDS } = await part('figure/fields.ts');

  function protease() {
    const figure = emptyFigure();
    set(figure.viewer, { src: new File([], '1hpv.pdb') });
    return figure;
  }

  await it("draws the playground's figure", async () => {
    const figure = protease();
    add(figure, 'protein-structure', { src: new File([], '1hpv-poses.sdf.gz'), name: 'poses', model: '2' });
    add(figure, 'protein-site', { select: 'poses' }, add(figure, 'protein-step', { caption: 'A "pose"' }));
    add(figure, 'protein-sequence');
    await python(`import warnings
warnings.simplefilter("error", UserWarning)
${pythonOf(figure, OUTPUT)}
figure.save("1hpv.svg")`);
    assert.equal(readFileSync(join(WORK, '1hpv.png')).readUInt32BE(16), OUTPUT.width);
    assert.match(readFileSync(join(WORK, '1hpv.svg'), 'utf8'), /Asp 25/);
  });

  await it("has a keyword for each of the playground's controls", async () => {
    const figure = protease();
    set(figure.viewer, attributesOf(VIEWER_FIELDS));
    for (const [name, fields] of Object.entries(TAG_FIELDS)) add(figure, name, attributesOf(fields));
    const html = await python(pythonOf(figure, OUTPUT).replace(/figure\.save[^]*/, 'print(figure.html)'));
    for (const [name, fields] of Object.entries({ 'protein-shader': VIEWER_FIELDS, ...TAG_FIELDS })) {
      const [opening] = new RegExp(`<${name}[^>]*>`).exec(html);
      const missing = fields.filter(({ name }) => name !== 'caption' && !opening.includes(` ${name}`));
      assert.deepEqual(missing, [], opening);
    }
  });
}
