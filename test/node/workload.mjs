// Seeded markup of every costly kind. Work is the number of calls that V8 counts, so a busy machine changes nothing.
import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Session } from 'node:inspector';
import { it } from '../package/harness.mjs';
import { draw, viewer } from './helpers.mjs';

/** Between two turns of the event loop. A slice makes about a million, and framing 300 structures beside a legend seven. */
const MAX_CALLS_IN_A_TURN = 15e6;
/** A figure is stopped after this many calls. */
const CALLS_BEFORE_STOP = 5e6;

const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const tag = (name, attributes, content = '') => `<protein-${name} ${attributes}>${content}</protein-${name}>`;
const tags = (count, make) => times(count, make).join('');
const point = (i) => `${i % 7} ${i % 11} ${i % 13}`;
const residue = (i) => `resi ${1 + (i % 10)}`;

/** Each takes a size from 1 to 1,000. */
const COSTLY = {
  label: (n) => tag('label', 'at="0 0 0"', 'word '.repeat(n)),
  labels: (n) => tags(n, (i) => tag('label', `at="${point(i)}"`, i)),
  fields: (n) => tag('label', `select="all" each="atom" text="${tags(n >> 2, (i) => `{f${i}}`)}"`),
  distances: (n) => tags(n, (i) => tag('distance', `from="${residue(i)}" to="${point(i)}"`)),
  tube: (n) => tag('shape', `kind="tube" points="${times(3 * n, point)}"`),
  layers: (n) => tags(n, (i) => tag('layer', `select="not ${residue(i)}" visual-style="tubes"`)),
  structures: (n) => tags(n, () => tag('structure', 'src="helix.pdb"')),
  legend: (n) =>
    tag('legend', '') +
    tags(n >> 4, (i) =>
      tag('layer', `select="index ${i}" visual-style="sticks" color="red" label="${i} ${'name '.repeat(30)}"`),
    ),
  attributes: (n) => tag('layer', times(90 * n, (i) => `a${i}`).join(' ')),
  references: (n) => tag('step', '', '&amp;'.repeat(1000 * n)),
};

const session = new Session();
session.connect();
session.post('Profiler.enable');
session.post('Profiler.startPreciseCoverage', { callCount: true });

/** The calls since it was last asked, of the functions that `isCounted` takes. */
function takeCalls(isCounted = () => true) {
  let calls = 0;
  session.post('Profiler.takePreciseCoverage', (_, { result }) => {
    for (const counted of result.flatMap(({ functions }) => functions.filter(isCounted)))
      calls += counted.ranges[0].count;
  });
  return calls;
}

/** The most calls in one turn, while a figure is drawn, refused or stopped. */
async function longestTurn(html) {
  const stopping = new AbortController();
  let [longest, total, watcher] = [0, 0];
  function count() {
    const calls = takeCalls();
    [longest, total] = [Math.max(longest, calls), total + calls];
    if (total > CALLS_BEFORE_STOP) stopping.abort();
    watcher = setImmediate(count);
  }
  takeCalls();
  count();
  try {
    await draw(html, { signal: stopping.signal });
  } catch (error) {
    if (error.code !== 'too-large' && error.name !== 'AbortError') throw error;
  } finally {
    clearImmediate(watcher);
  }
  return Math.max(longest, takeCalls());
}

const part = fc.tuple(fc.constantFrom(...Object.keys(COSTLY)), fc.noBias(fc.integer({ min: 1, max: 330 })));
const MIXTURES = fc.sample(fc.array(part, { minLength: 2, maxLength: 3 }), { seed: 1, numRuns: 3 });

for (const parts of [...Object.keys(COSTLY).map((name) => [[name, 990]]), ...MIXTURES]) {
  await it(`gives other work its turns while it draws or refuses ${parts.join(' and ')}`, async () => {
    const calls = await longestTurn(
      viewer('src="helix.pdb"', parts.map(([name, size]) => COSTLY[name](size)).join('')),
    );
    assert.ok(calls > 0 && calls < MAX_CALLS_IN_A_TURN, `${calls} calls in one turn`);
  });
}

/** The calls of some functions while a figure is drawn. */
async function callsOf(names, children) {
  takeCalls();
  await draw(viewer('src="helix.pdb"', children), { size: [60, 45] });
  return takeCalls(({ functionName }) => names.includes(functionName));
}

/** Markup of a size, and the functions that would be called for each pair of its tags. */
const PAIRED = {
  'layers that overlap': [
    ['both', 'either', 'without'],
    (n) => tags(n, (i) => tag('layer', `select="not index ${i}" visual-style="${i % 2 ? 'sticks' : 'ribbons'}"`)),
  ],
  'layers that each resize an atom': [
    ['both', 'without'],
    (n) => tags(n, (i) => tag('layer', `select="index ${i}" radius="50%"`)),
  ],
  distances: [['cellsOf'], (n) => tags(n, (i) => tag('distance', `from="${residue(i)}" to="${point(i)}"`))],
};

for (const [name, [functions, markup]] of Object.entries(PAIRED)) {
  await it(`does work in proportion to the number of ${name}`, async () => {
    const [few, many] = [await callsOf(functions, markup(10)), await callsOf(functions, markup(40))];
    assert.ok(few > 0 && many < 5 * few, `${few} calls, then ${many}`);
  });
}

await it('lays a legend out once, and can pause after each of its lines', async () => {
  assert.equal(await callsOf(['keysOf'], COSTLY.legend(50)), 2);
  const { now } = performance;
  let [time, most, watcher] = [now.call(performance), 0];
  // Every slice seems to be over, so that each pause is a turn.
  performance.now = () => (time += 1000);
  function count() {
    most = Math.max(
      most,
      takeCalls(({ functionName }) => functionName === '#item'),
    );
    watcher = setImmediate(count);
  }
  count();
  await draw(viewer('src="helix.pdb"', COSTLY.legend(320))).finally(() => {
    clearImmediate(watcher);
    delete performance.now;
  });
  assert.equal(most, 1);
});

await it('reads a file once, however many tags name it', async () => {
  takeCalls();
  await draw(viewer('src="helix.pdb"', COSTLY.structures(5)));
  assert.equal(
    takeCalls(({ functionName }) => functionName === 'openLocal'),
    1,
  );
});

session.disconnect();
