// Runs the manual's examples of the command and of Node as they are written, in a project that has the samples.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { extname, join } from 'node:path';
import { examplesIn } from '../docs/examples.mjs';
import { blocks, sample } from '../fixtures/predictions.mjs';
import { it, ROOT } from '../package/harness.mjs';
import { inFolder } from './folder.mjs';
import { pictureOf, SAMPLES } from './helpers.mjs';

const textOf = (path) => readFileSync(join(ROOT, path), 'utf8');
const PAGES = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith('.md'),
);
const EXAMPLES = PAGES.flatMap((path) => examplesIn(textOf(path)).map((example) => ({ ...example, path })));
const SAMPLE_FILES = Object.fromEntries(readdirSync(SAMPLES).map((name) => [name, readFileSync(join(SAMPLES, name))]));
/** Two made-up predictions, each in its folder. */
const RUNS = Object.fromEntries(
  ['a', 'b'].flatMap((name) => [
    [`runs/${name}/${name}_model_0.pdb`, sample(0)],
    [`runs/${name}/${name}_full_data_0.json`, JSON.stringify({ pae: blocks(3) })],
  ]),
);
const SIGNATURES = {
  '.png': /^.PNG/,
  '.svg': /<svg/,
  '.pdf': /^%PDF/,
  '.tif': /^(II\*|MM.\*)/s,
  '.csv': /^.{3}name,/s,
  '.cif': /^data_/,
  '.stl': /^protein-shader/,
  '.gif': /^GIF89a/,
  '.mp4': /^.{4}ftyp/s,
};
const HAS_FFMPEG = !spawnSync('ffmpeg', ['-version']).error;

/** Stands for npx, which would ask the registry for a command that it did not find. */
const NPX = 'npx() { shift; "$NODE" "$COMMAND" "$@"; }';

const isCommand = (line) => line.startsWith('npx protein-shader ');
const linesOf = (code) => code.trim().split('\n');

/** The samples, and each example of a page that starts with its file's name in a comment. */
function filesOf(path) {
  const named = examplesIn(textOf(path)).map(({ code }) => [/^<!-- (\S+\.html) -->/.exec(code)?.[1], code]);
  return { ...SAMPLE_FILES, ...RUNS, ...Object.fromEntries(named.filter(([name]) => name)) };
}

function assertFigure(name, bytes) {
  assert.match(bytes.toString('latin1', 0, 200), SIGNATURES[extname(name)], name);
  if (name.endsWith('.png')) assert.ok(pictureOf(bytes).pixels.filter(([red]) => red < 200).length > 200, name);
}

await it('has no example that no test runs', () => {
  const isUnrun = ({ kind, path }) =>
    !kind || (kind === 'python' && !['README.md', 'docs/notebooks.md', 'docs/guide.md'].includes(path));
  assert.deepEqual(EXAMPLES.filter(isUnrun), []);
  const shell = EXAMPLES.filter(({ kind }) => kind === 'shell').flatMap(({ code }) => linesOf(code));
  assert.deepEqual(
    shell.filter((line) => !isCommand(line) && !/^(npm|pip) /.test(line)),
    [],
  );
});

await it('names only npm scripts that exist', () => {
  const { scripts } = JSON.parse(textOf('package.json'));
  const named = PAGES.flatMap((path) => textOf(path).match(/(?<=npm run\s)[\w:]+/g) ?? []);
  assert.ok(named.includes('build'));
  assert.deepEqual(
    named.filter((name) => !(name in scripts)),
    [],
  );
});

for (const { path, code } of EXAMPLES.filter(({ kind }) => kind === 'shell')) {
  for (const line of linesOf(code).filter(isCommand)) {
    await inFolder(`runs ${line}, of ${path}`, filesOf(path), async ({ cwd, env, made, read }) => {
      Object.assign(env, { NODE: process.execPath, COMMAND: join(ROOT, 'dist/node/command.js') });
      const { status, stderr } = spawnSync('sh', ['-c', `${NPX}\n${line}`], { cwd, env, encoding: 'utf8' });
      if (line.includes('.mp4') && !HAS_FFMPEG) return assert.match(stderr, /needs ffmpeg/);
      assert.equal(status, 0, stderr);
      assert.doesNotMatch(stderr, /warning/);
      assert.notDeepEqual(made(), []);
      for (const name of made()) assertFigure(name, read(name));
    });
  }
}

for (const { path, line, code } of EXAMPLES.filter(({ kind }) => kind === 'node script')) {
  await inFolder(`runs the example at ${path}:${line}`, { ...SAMPLE_FILES, 'example.mjs': code }, async ({ cwd }) => {
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(ROOT, join(cwd, 'node_modules/protein-shader'), 'junction');
    const { status, stdout, stderr } = spawnSync(process.execPath, ['example.mjs'], { cwd, encoding: 'utf8' });
    assert.deepEqual([status, stderr], [0, '']);
    const saved = /writeFile\('(.*?)'/.exec(code)?.[1];
    if (saved) assertFigure(saved, readFileSync(join(cwd, saved)));
    else assert.match(stdout, /\d/);
    assert.doesNotMatch(stdout, /NaN|undefined/);
  });
}
