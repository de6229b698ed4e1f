// Times a table of many predictions, beside ipsae.py and PyMOL's get_area on the same files.
import { spawnSync } from 'node:child_process';
import { copyFileSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND, run, tableOf } from './print.mjs';

const { IPSAE_PATH, PYMOL_PATH = 'pymol', PYTHON = 'python3' } = process.env;
const COUNTS = [100, 1000];
/** The other programs take the same time for each model, so they are given fewer. */
const PEER_COUNT = 20;
const INTERFACE = ['--tags', '<protein-interface></protein-interface>'];

const AREAS = `from pymol import cmd
for i in range(${PEER_COUNT}):
    cmd.delete('all')
    cmd.load(f'd{i}_model_0.cif', 'both')
    cmd.remove('not polymer')
    cmd.set('dot_solvent', 1)
    for side, chain in zip(['one', 'other'], cmd.get_chains('both')):
        cmd.create(side, f'both and chain {chain}')
    print(cmd.get_area('one') + cmd.get_area('other') - cmd.get_area('both'))
`;

function secondsOf(calls, cwd) {
  const start = performance.now();
  for (const [program, ...words] of calls) {
    const { status, stderr } = spawnSync(program, words, { cwd });
    if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
  }
  return (performance.now() - start) / 1000;
}

/** Gives a table in Markdown. Each path is a two-chain model of AlphaFold Server's, with its `full_data` beside it. */
export function timeModels(paths, results) {
  const folder = join(results, 'models');
  const rows = [['Program', 'Models', 'Seconds', 'Models a second', 'MB'], Array(5).fill('---')];
  const add = (name, count, seconds, megabytes) =>
    rows.push([name, count, seconds.toFixed(1), (count / seconds).toFixed(1), megabytes?.toFixed() ?? '']);
  const predictions = paths.filter((path) => /_model_\d+\.cif$/.test(path));
  if (!predictions.length) return 'The scenario models needs a file such as fold_x_model_0.cif, and was left out.';
  for (const path of predictions) {
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    const originals = {
      'model_0.cif': path,
      'full_data_0.json': path.replace(/model_(\d+)\.cif$/, 'full_data_$1.json'),
    };
    for (const [end, original] of Object.entries(originals)) {
      copyFileSync(original, join(folder, `d0_${end}`));
      for (let i = 1; i < COUNTS.at(-1); i++) linkSync(join(folder, `d0_${end}`), join(folder, `d${i}_${end}`));
    }
    const models = (count) => Array.from({ length: count }, (_, i) => join(folder, `d${i}_model_0.cif`));
    const table = join(results, 'models.csv');
    for (const [name, count, options] of [
      ...COUNTS.map((count) => ['protein-shader', count, INTERFACE]),
      ['protein-shader, one thread', COUNTS[0], [...INTERFACE, '--jobs', '1']],
      ['protein-shader, one thread, no interface', COUNTS[0], ['--jobs', '1']],
    ]) {
      const { milliseconds, megabytes } = run([COMMAND, ...models(count), ...options, '-o', table]);
      if (!readFileSync(table, 'utf8').includes('ipsae')) throw new Error(`${path} gave no ipSAE.`);
      add(name, count, milliseconds / 1000, megabytes);
    }
    const ipsae = (model) => [PYTHON, IPSAE_PATH, model.replace('model_0.cif', 'full_data_0.json'), model, '10', '10'];
    if (IPSAE_PATH) add('ipsae.py', PEER_COUNT, secondsOf(models(PEER_COUNT).map(ipsae), folder));
    writeFileSync(join(folder, 'areas.py'), AREAS);
    if (!spawnSync(PYMOL_PATH, ['-cqk']).error)
      add('PyMOL’s get_area', PEER_COUNT, secondsOf([[PYMOL_PATH, '-cqk', 'areas.py']], folder));
    rmSync(folder, { recursive: true });
  }
  return tableOf(rows);
}
