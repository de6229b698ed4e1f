// `protein-shader/structure` and `protein-shader/analysis`, built together from the source for scripts in Node.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'vite';

const ENTRIES = {
  structure: fileURLToPath(new URL('../../src/formats/index.ts', import.meta.url)),
  analysis: fileURLToPath(new URL('../../src/analysis/index.ts', import.meta.url)),
};

const outDir = mkdtempSync(join(tmpdir(), 'protein-shader-'));
// Parts that load on demand are read from there until the end.
process.on('exit', () => rmSync(outDir, { recursive: true }));
await build({
  configFile: false,
  publicDir: false,
  logLevel: 'error',
  build: { outDir, minify: false, lib: { entry: ENTRIES, formats: ['es'], fileName: (_, name) => `${name}.mjs` } },
});
const load = (name) => import(pathToFileURL(join(outDir, `${name}.mjs`)).href);

export const { readStructure, readConfidence, readTrajectory, readMap, Structure, StructureError } =
  await load('structure');
export const { superpose, findContacts, scoreChainPairs, measureInterface, findMembrane, coulombPotential } =
  await load('analysis');
