// Tests what runs in Node: `renderFigure` and the command, as they are built.
import { counts } from '../package/harness.mjs';

const OF_COMMAND = ['command', 'inputs', 'downloads', 'outputs', 'movie', 'series'];
const ALL = [
  'figure',
  'raster',
  'asked',
  'surfaces',
  'css',
  'guards',
  'workload',
  'clock',
  'panels',
  'diagram',
  'print',
  'reports',
  'coordinates',
  ...OF_COMMAND,
  'playground',
  'docs',
  'parity',
];

// The command's tests need neither a browser nor a shell, so they also run on Windows.
for (const name of process.argv.includes('--command') ? OF_COMMAND : ALL) await import(`./${name}.mjs`);
if (!process.argv.includes('--command')) await import('../release/c95393c.mjs');
console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed ? 1 : 0;
