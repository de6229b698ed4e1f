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

  /** Asserts that the last tag of each name, in the HTML that Python writes of a figure, has all its fields. */
  async function assertKeywords(figure, fieldsByTag) {
    const html = await python(pythonOf(figure, OUTPUT).replace(/figure\.save[^]*/, 'print(figure.html)'));
    for (const [name, fields] of fieldsByTag) {
      const opening = html.match(new RegExp(`<${name}[^>]*>`, 'g')).at(-1);
      const missing = fields.filter(({ name }) => name !== 'caption' && !opening.includes(` ${name}`));
      assert.deepEqual(missing, [], opening);
    }
  }

  await it("has a keyword for each of the playground's controls", async () => {
    const ofTags = Object.entries(TAG_FIELDS);
    const isPanel = ([, fields]) => fields.some(({ name }) => name === 'span');
    const withTags = (tags) => {
      const figure = protease();
      for (const [name, fields] of tags) add(figure, name, attributesOf(fields));
      return figure;
    };
    const [panels, children] = [ofTags.filter(isPanel), ofTags.filter((tag) => !isPanel(tag))];
    const figure = withTags(children);
    set(figure.viewer, attributesOf(VIEWER_FIELDS));
    await assertKeywords(figure, [['protein-shader', VIEWER_FIELDS], ...children]);
    await assertKeywords(withTags(panels), panels);
  });
}
