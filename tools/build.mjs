// Builds the package into dist/, unless that is up to date. The builds themselves are in vite.config.ts.
import { readdirSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { build } from 'vite';
import { buildDeclarations } from './declarations.mjs';
import { htmlData } from './tags/html-data.mjs';
import { elementManifest } from './tags/manifest.mjs';
import { readTags } from './tags/read-tags.mjs';

const MODES = ['entries', 'lazy', 'whole', 'iife', 'diagram', 'node'];
const MANIFEST = 'dist/custom-elements.json';

const pathsIn = (folder) => [folder, ...readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path}`)];
const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const settings = ['package.json', 'package-lock.json', 'tsconfig.json', 'vite.config.ts'];

// Packing, the size check and the package's tests each ask for a build. The manifest is written last, and dates the
// build.
if ([...settings, ...pathsIn('src'), ...pathsIn('tools')].some((path) => changedAt(path) >= changedAt(MANIFEST))) {
  const start = new Date();
  rmSync('dist', { recursive: true, force: true });
  for (const mode of MODES)
    await build({ mode, logLevel: 'warn', build: { rolldownOptions: { checks: { pluginTimings: false } } } });
  buildDeclarations();
  const tags = await readTags();
  writeFileSync('dist/html-data.json', JSON.stringify(htmlData(tags), null, 2));
  writeFileSync(MANIFEST, JSON.stringify(await elementManifest(tags, 'dist/index.js'), null, 2));
  utimesSync(MANIFEST, start, start);
}
