import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { ROOT } from '../package/harness.mjs';
import { inFolder, IS_WINDOWS, SMALL } from './folder.mjs';
import { draw, FILES, pictureOf, textsOf, viewer } from './helpers.mjs';

await inFolder('writes NAME.png in silence, as renderFigure draws it', {}, async ({ call, made, read }) => {
  const result = await call('--outline', 'helix.pdb', ...SMALL, '--visual-style', 'tubes', '--spin', '-5');
  assert.deepEqual([result, made()], [{ code: 0, stdout: '', stderr: '' }, ['helix.png']]);
  assert.deepEqual(
    new Uint8Array(read('helix.png')),
    (await draw(viewer('src="helix.pdb" outline visual-style="tubes"'))).bytes,
  );
});

const PAGE = `<!doctype html><body>${viewer('src="own.pdb" color="red"', '<protein-structure src="my%20ring.pdb"></protein-structure>')}`;
const BESIDE = {
  'pages/figure.html': PAGE,
  'pages/own.pdb': FILES['helix.pdb'],
  'pages/my ring.pdb': FILES['ring.pdb'],
};

await inFolder('draws a page with the files beside it, and with added tags', BESIDE, async ({ call, read }) => {
  await call('pages/figure.html', '--tags', '<protein-legend></protein-legend>', '-o', 'out.svg');
  assert.deepEqual(textsOf(`${read('out.svg')}`), ['Structure', 'own', 'my ring']);
  await call('pages/figure.html', '--width', '120', '--dpi', '254', '--background', 'transparent');
  const { width, height, resolution, pixels } = pictureOf(read('figure.png'));
  assert.deepEqual([width, height, resolution.x, pixels[0][3]], [120, 90, 10_000, 0]);
});

const TEXT = 'Å – “site”';
const labelled = (head = '', text = TEXT) =>
  `${head}${viewer('src="helix.pdb"', `<protein-label at="0 0 0">${text}</protein-label>`)}`;
const inWindows1252 = (head) => Buffer.from(labelled(head, '\xc5 \x96 \x93site\x94'), 'latin1');
const ENCODED = {
  'marked.html': labelled('\ufeff'),
  'utf-16.html': Buffer.from(labelled('\ufeff<meta charset="utf-8">'), 'utf16le'),
  'big-endian.html': Buffer.from(labelled('\ufeff'), 'utf16le').swap16(),
  'unmarked.html': Buffer.from(labelled(), 'utf16le'),
  'declared.html': inWindows1252('<meta charset="windows-1252">'),
  'undeclared.html': inWindows1252(),
  'mac.html': Buffer.from(labelled('<meta charset="macintosh">', '\x81 \xd0 \xd2site\xd3'), 'latin1'),
};

await inFolder(
  'draws a page or a template in any encoding as it draws its twin in UTF-8',
  { ...ENCODED, 'twin.html': labelled() },
  async ({ call, read }) => {
    await call('twin.html', ...Object.keys(ENCODED), ...SMALL, '-o', '{name}.svg');
    await call('helix.pdb', '--template', 'utf-16.html', ...SMALL, '-o', 'template.svg');
    assert.deepEqual(textsOf(`${read('twin.svg')}`), [TEXT]);
    for (const name of [...Object.keys(ENCODED), 'template.html'])
      assert.equal(`${read(name.replace('html', 'svg'))}`, `${read('twin.svg')}`, name);
  },
);

await inFolder('takes the encoding of a page on the web from its server', {}, async ({ call, read }) => {
  const server = createServer(({ url }, response) => {
    response.setHeader('content-type', 'text/html; charset="KOI8-R"');
    response.end(
      url.endsWith('.pdb') ? FILES['helix.pdb'] : Buffer.from(labelled('', '\xc2\xc5\xcc\xcf\xcb'), 'latin1'),
    );
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve).unref());
  await call(`http://127.0.0.1:${server.address().port}/page.html`, ...SMALL, '-o', 'out.svg');
  assert.deepEqual(textsOf(`${read('out.svg')}`), ['белок']);
});

const BATCH = { ...BESIDE, 'bad.pdb': '<html>', '50% #1.v2.pdb': FILES['helix.pdb'] };

await inFolder('gives a template each input, and goes on after a bad one', BATCH, async ({ call, made, read }) => {
  const inputs = ['bad.pdb', 'helix.pdb', 'absent.pdb', '50% #1.v2.pdb'];
  const options = [
    '--template',
    'pages/figure.html',
    '--tags',
    '<protein-legend>',
    '--jobs',
    '2',
    '-o',
    'new/{name}.svg',
  ];
  const { code, stderr } = await call(...inputs, ...options, ...SMALL);
  assert.deepEqual([code, made()], [1, ['new/50% #1.v2.svg', 'new/helix.svg']]);
  assert.deepEqual(textsOf(`${read('new/helix.svg')}`), ['Structure', 'helix', 'my ring']);
  assert.match(stderr, /^bad\.pdb: This is not a structure file but an HTML page/m);
  assert.match(stderr, /^absent\.pdb: could not be read: no such file/m);
  assert.match(stderr, /^Wrote 2 of 4 figures\. 2 failed: .*bad\.pdb/m);
  assert.doesNotMatch(stderr, /[█░]/);
});

await inFolder(
  'reports a warning, hides it with --quiet, and fails on it with --strict',
  {},
  async ({ call, made }) => {
    const words = ['helix.pdb', ...SMALL, '--decoration', 'stripes'];
    assert.deepEqual([(await call(...words, '--strict')).code, made()], [1, []]);
    assert.deepEqual(await call(...words, '--quiet'), { code: 0, stdout: '', stderr: '' });
    assert.match((await call(...words)).stderr, /^helix\.pdb: warning: decoration="stripes"/);
  },
);

await inFolder(
  'refuses a wrong call before any work',
  { 'helix.cif': '', 'in.svg': 'kept' },
  async ({ call, made, read }) => {
    const refusals = [
      [[], /at least one input/],
      [['helix.pdb', '--shadng', 'ink'], /Did you mean --shading\?/],
      [['helix.pdb', '--width', '--strict'], /--width needs a value/],
      [['helix.pdb', '--size', '800'], /800x600/],
      [['helix.pdb', '--width', '99999'], /16000 pixels/],
      [['helix.pdb', '--background', 'bluish'], /no CSS colour/],
      [['helix.pdb', '-o', 'a.jpg'], /\.png, \.svg, \.pdf/],
      [['helix.pdb', '--template', 'ring.pdb'], /no <protein-shader>/],
      [['ring.pdb', 'helix.pdb', 'helix.cif'], /would both write helix\.png/],
      [['helix.pdb', 'in.svg', '-o', 'a/../{name}.svg'], /is an input/],
    ];
    for (const [words, message] of refusals) {
      const { code, stdout, stderr } = await call(...words);
      assert.deepEqual([code, stdout], [2, ''], `${words}`);
      assert.match(stderr, message);
    }
    assert.deepEqual([made(), `${read('in.svg')}`], [[], 'kept']);
  },
);

await inFolder('has help that fits a screen, and a version', {}, async ({ call }) => {
  const lines = (await call('--help')).stdout.trimEnd().split('\n');
  assert.ok(lines.length <= 24 && lines.every(({ length }) => length <= 80));
  assert.equal((await call('--version')).stdout.trim(), JSON.parse(readFileSync(join(ROOT, 'package.json'))).version);
});

// Windows cannot send a signal to another process.
if (!IS_WINDOWS)
  await inFolder(
    'names itself to a server, and leaves only whole files after Ctrl-C',
    {},
    async ({ call, made, read }) => {
      let agent;
      const server = createServer(({ headers }) => {
        agent = headers['user-agent'];
        running.child.kill('SIGINT');
      });
      await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve).unref());
      const running = call('helix.pdb', `http://127.0.0.1:${server.address().port}/slow.pdb`, '--jobs', '1', ...SMALL);
      assert.deepEqual(
        [(await running).code, made(), pictureOf(read('helix.png')).width],
        ['SIGINT', ['helix.png'], 200],
      );
      assert.match(agent, /^protein-shader\/\d/);
    },
  );

await inFolder('takes added tags for children of the viewer, with no warning', {}, async ({ call }) => {
  const { code, stderr } = await call(
    'helix.pdb',
    '--tags',
    '<protein-legend></protein-legend>',
    ...SMALL,
    '--strict',
    '-q',
  );
  assert.deepEqual([code, stderr], [0, '']);
});
