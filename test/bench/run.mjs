// Measures this viewer beside its peers. `npm run bench -- --help` lists the options.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { basename, extname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { GPU_BACKEND } from '../../tools/browser.mjs';
import { COMMAND_STYLES, timeCommand } from './command.mjs';
import { timeDiagrams } from './diagram.mjs';
import { writeMap, writeTrajectory } from './made-files.mjs';
import { measure } from './measure.mjs';
import { timeModels } from './models.mjs';
import { timePanels, timePrint } from './print.mjs';
import { report } from './report.mjs';
import { startServer } from './server.mjs';

const HERE = import.meta.dirname;
const ROOT = join(HERE, '../..');
const SAMPLES = join(ROOT, 'demo/public/samples');
const RESULTS = join(HERE, 'results');
const SAVED = join(RESULTS, 'cells.json');

const TITLES = { ours: 'protein-shader', ngl: 'NGL', '3dmol': '3Dmol.js', molstar: 'Mol*' };
const SCRIPTS = {
  ours: join(ROOT, 'dist/protein-shader.js'),
  ngl: join(HERE, 'node_modules/ngl/dist/ngl.js'),
  '3dmol': join(HERE, 'node_modules/3dmol/build/3Dmol-min.js'),
  molstar: join(HERE, 'node_modules/molstar/build/viewer/molstar.js'),
};
const VIEWERS = Object.keys(TITLES);
/** The levels of the made map: the first picture's, and those that are timed. */
const LEVELS = { level: 0.3, laterLevels: [0.36, 0.24, 0.33] };
/** In bytes a second and milliseconds. Over it, files come gzipped, and ours is the lazy script. */
const PHONE = { download: 1.6e6 / 8, upload: 0.75e6 / 8, latency: 150 };
const LAZY_SCRIPT = join(ROOT, 'dist/lazy/protein-shader.js');
/** The styles of each scenario, and the files that it makes from a structure. */
const SCENARIOS = {
  still: { styles: ['cartoon', 'space-filling', 'balls-and-sticks'], files: (url) => ({ url }) },
  phone: { styles: ['cartoon'], files: (url) => ({ url }), network: PHONE },
  preload: { styles: ['cartoon'], files: (url) => ({ url }), network: PHONE, preloads: true },
  play: {
    styles: ['cartoon', 'sticks'],
    files(path) {
      const { structure, ...frames } = writeTrajectory(path, RESULTS);
      return { url: structure, ...frames };
    },
  },
  level: { styles: ['surface', 'mesh'], files: (path) => ({ map: writeMap(path, RESULTS) }) },
  command: { styles: Object.keys(COMMAND_STYLES) },
  print: { styles: [] },
  panels: { styles: [] },
  models: { styles: [] },
  diagram: { styles: [] },
};
const STYLES = [...new Set(Object.values(SCENARIOS).flatMap(({ styles }) => styles))];
const FORMATS = { '.pdb': 'pdb', '.ent': 'pdb', '.cif': 'cif' };
const DEFAULT_LIMIT = 120;

const USAGE = `Usage: npm run bench -- [options] [FILE.pdb|FILE.cif ...]

Without files, it takes the demo's samples. Screenshots and tables go to test/bench/results.

  --scenarios LIST  any of ${Object.keys(SCENARIOS)} (default: all). phone is a first picture over a
                    slow network, and preload the same where the page preloads its file. play steps through a
                    trajectory, and level contours a map of 256³ anew; both are made from each PDB file.
                    command times the command beside PyMOL, if that is PYMOL_PATH or on the path.
                    print times it at 2,400 pixels, beside the command.js of another build if that is BASELINE_COMMAND.
                    panels times a figure of four panels at 183 mm and 300 dpi.
                    diagram times a ligand's diagram on a page, once its site is drawn.
                    models times a table of 1,000 copies of a prediction, beside PyMOL and the ipsae.py at IPSAE_PATH
  --viewers LIST    any of ${VIEWERS} (default: all)
  --styles LIST     any of ${STYLES} (default: all)
  --limit N         seconds for each viewer, file and style (default: ${DEFAULT_LIMIT})
  --saved           show the latest saved figures of the viewers that are left out
  --skip-build      measure dist/protein-shader.js as it is

It draws with SwiftShader. To draw on the machine's GPU, set GPU_BACKEND as docs/development.md describes.`;

const formatOf = (path) => FORMATS[extname(path).toLowerCase()];

function readArguments() {
  const flag = { type: 'boolean' };
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      scenarios: { type: 'string', default: Object.keys(SCENARIOS).join() },
      viewers: { type: 'string', default: VIEWERS.join() },
      styles: { type: 'string', default: STYLES.join() },
      limit: { type: 'string', default: `${DEFAULT_LIMIT}` },
      saved: flag,
      'skip-build': flag,
      help: flag,
    },
  });
  const list = (name, allowed) => {
    const items = values[name].split(',');
    const unknown = items.find((item) => !allowed.includes(item));
    if (unknown !== undefined) throw new Error(`--${name} does not take "${unknown}".`);
    return items;
  };
  if (!(values.limit > 0 && values.limit < 1e6)) throw new Error(`--limit takes seconds, not "${values.limit}".`);
  const paths = positionals.length
    ? positionals.map((path) => resolve(process.env.INIT_CWD ?? '', path))
    : readdirSync(SAMPLES)
        .filter(formatOf)
        .map((name) => join(SAMPLES, name));
  for (const path of paths) {
    if (!existsSync(path)) throw new Error(`There is no file ${path}.`);
    if (!formatOf(path)) throw new Error(`${path} does not end in ${Object.keys(FORMATS).join(', ')}.`);
  }
  if (new Set(paths.map((path) => basename(path))).size < paths.length) throw new Error('Two files share a name.');
  const scenarios = list('scenarios', Object.keys(SCENARIOS));
  return { ...values, paths, scenarios, viewers: list('viewers', VIEWERS), styles: list('styles', STYLES) };
}

/** Runs one of the project's scripts, keeping its output out of the report. */
const runTool = (...args) => execFileSync(process.execPath, args, { cwd: ROOT, stdio: ['ignore', 2, 2] });

function runCommand({ paths, styles, ...flags }) {
  if (!flags['skip-build']) runTool('tools/build.mjs');
  console.log(
    timeCommand(
      paths,
      styles.filter((style) => style in COMMAND_STYLES),
      RESULTS,
    ),
  );
}

function runPrint(time, { paths, ...flags }) {
  if (!flags['skip-build']) runTool('tools/build.mjs');
  mkdirSync(RESULTS, { recursive: true });
  console.log(time(paths, RESULTS));
}

async function runViewers({ paths, scenarios, viewers, styles, limit, ...flags }) {
  if (viewers.some((viewer) => viewer !== 'ours')) runTool('tools/install.mjs', HERE);
  if (viewers.includes('ours') && !flags['skip-build']) runTool('tools/build.mjs');
  const missing = viewers.map((viewer) => SCRIPTS[viewer]).find((script) => !existsSync(script));
  if (missing) throw new Error(`There is no file ${missing}.`);
  mkdirSync(RESULTS, { recursive: true });
  const saved = existsSync(SAVED) ? JSON.parse(readFileSync(SAVED, 'utf8')) : {};
  const server = await startServer();
  const cells = [];
  const suffix = GPU_BACKEND ? `-${GPU_BACKEND}` : '';

  const runs = scenarios.flatMap((scenario) =>
    paths.filter((path) => scenario === 'still' || formatOf(path) === 'pdb').map((path) => ({ scenario, path })),
  );
  for (const { scenario, path } of runs) {
    const files = Object.entries(SCENARIOS[scenario].files(path));
    const { network, preloads } = SCENARIOS[scenario];
    const urlOf = (file) => server.urlOf(file, { isGzipped: !!network });
    const urls = Object.fromEntries(files.map(([key, made]) => [key, urlOf(made)]));
    for (const style of styles.filter((name) => SCENARIOS[scenario].styles.includes(name))) {
      for (const viewer of VIEWERS) {
        const file = basename(path);
        const name = `${scenario === 'still' ? '' : `${scenario}-`}${file}-${style}-${viewer}${suffix}`;
        if (!viewers.includes(viewer)) {
          if (flags.saved && saved[name]) cells.push({ ...saved[name], saved: true });
          continue;
        }
        const options = {
          script: urlOf(network && viewer === 'ours' ? LAZY_SCRIPT : SCRIPTS[viewer]),
          preloads,
          ...urls,
          ...LEVELS,
          format: formatOf(path),
          style,
        };
        const screenshot = join(RESULTS, `${name}.png`);
        const result = await measure({ pageUrl: server.pageUrl, viewer, options, screenshot, network, limit });
        cells.push((saved[name] = { scenario, file, style, viewer, ...result }));
        writeFileSync(SAVED, JSON.stringify(saved, null, 2));
        const times = ['first', 'frame', 'change'].flatMap((key) =>
          key in result ? `${key} ${result[key].toFixed()} ms` : [],
        );
        console.error(`${name}: ${result.problem ?? times.join(', ')}`);
      }
    }
  }
  server.close();

  const fresh = cells.filter((cell) => !cell.saved);
  if (!fresh.length) throw new Error('These scenarios have none of these styles, or need a PDB file.');
  const machine = `${availableParallelism()} × ${cpus()[0]?.model}`;
  const { browser, renderer = 'an unknown renderer' } = fresh.find((cell) => cell.renderer) ?? fresh[0];
  const setting = `800 × 600 in ${browser}, drawn by ${renderer}, on ${machine}.`;
  const markdown = `${setting}\n\n${report(cells, TITLES)}\n`;
  writeFileSync(join(RESULTS, 'report.md'), markdown);
  console.log(`\n${markdown}`);
  // A peer that fails is a finding; ours failing is a fault.
  if (fresh.some(({ viewer, problem }) => viewer === 'ours' && problem)) process.exitCode = 1;
}

try {
  const settings = readArguments();
  if (settings.help) console.log(USAGE);
  else {
    const scenarios = settings.scenarios.filter((name) => SCENARIOS[name].files);
    if (scenarios.length) await runViewers({ ...settings, scenarios });
    if (settings.scenarios.includes('command')) runCommand(settings);
    if (settings.scenarios.includes('print')) runPrint(timePrint, settings);
    if (settings.scenarios.includes('panels')) runPrint(timePanels, settings);
    if (settings.scenarios.includes('models')) runPrint(timeModels, settings);
    if (settings.scenarios.includes('diagram')) console.table(await timeDiagrams(settings.paths));
  }
} catch (error) {
  console.error(`${error.message}\nFor the options: npm run bench -- --help`);
  process.exit(2);
}
