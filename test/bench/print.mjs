// Times the command at print size: one picture in four looks, beside another build, and a figure of four panels.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';

export const COMMAND = join(import.meta.dirname, '../../dist/node/command.js');
const LOOKS = {
  cartoon: [],
  'space-filling': ['--visual-style', 'space-filling'],
  ink: ['--shading', 'ink'],
  'translucent surface': ['--tags', '<protein-layer visual-style="surface" opacity="0.5"></protein-layer>'],
};
const PROGRAMS = {
  ...(process.env.BASELINE_COMMAND && { baseline: [process.env.BASELINE_COMMAND] }),
  standard: [COMMAND],
  'one thread': [COMMAND, '--jobs', '1'],
  soft: [COMMAND, '--lighting', 'soft'],
};
const RUNS = 5;
/** Makes a program print its peak resident size, in kilobytes. */
const PRINT_PEAK = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.log(process.resourceUsage().maxRSS));`;

export function run(words) {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', PRINT_PEAK, ...words]);
  if (status !== 0) throw new Error(`${words[0]} failed: ${stderr}`);
  return { milliseconds: performance.now() - start, megabytes: stdout / 1024 };
}

export const tableOf = (rows) => rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Gives a table in Markdown. The programs take turns, so that a busy moment slows them alike. */
export function timePrint(paths, results) {
  const names = Object.keys(PROGRAMS);
  const rows = [
    ['File', 'Look', ...names.map((name) => `${name}, ms / MB`)],
    ['---', '---', ...names.map(() => '---')],
  ];
  for (const path of paths) {
    for (const [look, options] of Object.entries(LOOKS)) {
      const output = (name) => join(results, `print-${basename(path)}-${look}-${name}.png`);
      const rounds = Array.from({ length: RUNS }, () =>
        names.map((name) => run([...PROGRAMS[name], path, ...options, '--width', '2400', '-o', output(name)])),
      );
      const middle = (index, key) => median(rounds.map((round) => round[index][key])).toFixed();
      rows.push([
        basename(path),
        look,
        ...names.map((_, i) => `${middle(i, 'milliseconds')} / ${middle(i, 'megabytes')}`),
      ]);
    }
  }
  return tableOf(rows);
}

/** A structure, the same turned, its ligand's pocket as an inset, and its surface. */
const sheetOf = (lighting) => `
  <protein-panels columns="2" width="183mm" lighting="${lighting}" style="font: 7pt Arial">
    <protein-shader id="front"><protein-scale></protein-scale></protein-shader>
    <protein-shader turn="90"></protein-shader>
    <protein-shader inset-of="front"><protein-site></protein-site></protein-shader>
    <protein-shader visual-style="surface"></protein-shader>
    <protein-legend></protein-legend>
  </protein-panels>`;

/** Times four panels at 183 mm and 300 dpi. Gives a table in Markdown. */
export function timePanels(paths, results) {
  const types = ['pdf', 'tif', 'png'];
  const rows = [
    ['File', 'Lighting', ...types.map((type) => `${type}, ms / MB`)],
    ['---', '---', ...types.map(() => '---')],
  ];
  for (const lighting of ['standard', 'soft']) {
    const template = join(results, `panels-${lighting}.html`);
    writeFileSync(template, sheetOf(lighting));
    for (const path of paths) {
      const cells = types.map((type) => {
        const output = join(results, `panels-${basename(path)}-${lighting}.${type}`);
        const runs = Array.from({ length: RUNS }, () => run([COMMAND, path, '--template', template, '-o', output]));
        return ['milliseconds', 'megabytes'].map((key) => median(runs.map((one) => one[key])).toFixed()).join(' / ');
      });
      rows.push([basename(path), lighting, ...cells]);
    }
  }
  return tableOf(rows);
}
