// Times the command beside PyMOL's ray tracer: one picture with the program's start, and a batch.
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';

const COMMAND = join(import.meta.dirname, '../../dist/node/command.js');
const PYMOL = process.env.PYMOL_PATH ?? 'pymol';
/** PyMOL's name for each style. */
export const COMMAND_STYLES = { cartoon: 'cartoon', 'space-filling': 'spheres', surface: 'surface' };
const RUNS = 5;
const BATCH = 20;

function millisecondsOf(cwd, program, words) {
  const start = performance.now();
  const { status, stderr } = spawnSync(program, words, { cwd });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
  return performance.now() - start;
}

/** Each gives the time to draw some files into `NAME.png`, at 800 × 600 and antialiased. */
const PROGRAMS = {
  'protein-shader': (cwd, files, style) =>
    millisecondsOf(cwd, process.execPath, [COMMAND, ...files, '--visual-style', style, '--quiet']),
  PyMOL(cwd, files, style) {
    const steps = (file) => [
      'delete all',
      `load ${file}, shown`,
      'remove solvent',
      `as ${COMMAND_STYLES[style]}`,
      'orient',
      `png ${basename(file, extname(file))}.png, 800, 600, ray=1`,
    ];
    writeFileSync(join(cwd, 'draw.pml'), files.flatMap(steps).join('\n'));
    return millisecondsOf(cwd, PYMOL, ['-cqk', 'draw.pml']);
  },
};

/** Gives a table in Markdown. */
export function timeCommand(paths, styles, results) {
  const names = Object.keys(PROGRAMS).filter((name) => name !== 'PyMOL' || !spawnSync(PYMOL, ['-cqk']).error);
  const folder = join(results, 'command');
  const rows = ['| File | Style | Program | One picture | A picture in a batch |', '| --- | --- | --- | --- | --- |'];
  for (const path of paths) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    const files = Array.from({ length: BATCH }, (_, i) => `copy${i}${extname(path)}`);
    for (const file of files) copyFileSync(path, join(folder, file));
    for (const style of styles) {
      for (const name of names) {
        const singles = Array.from({ length: RUNS }, () => PROGRAMS[name](folder, files.slice(0, 1), style)).sort(
          (a, b) => a - b,
        );
        const batch = PROGRAMS[name](folder, files, style) / BATCH;
        const last = join(folder, `copy${BATCH - 1}.png`);
        if (statSync(last).size < 20_000) throw new Error(`${name} drew next to nothing of ${path}.`);
        copyFileSync(last, join(results, `command-${basename(path)}-${style}-${name}.png`));
        rmSync(last);
        rows.push(`| ${basename(path)} | ${style} | ${name} | ${singles[RUNS >> 1].toFixed()} | ${batch.toFixed()} |`);
      }
    }
  }
  return rows.join('\n');
}
