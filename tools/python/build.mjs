// Writes the parts of the Python package that are made from dist/ and from python/frontend/.
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { readTags } from '../tags/read-tags.mjs';
import { pythonClasses } from './classes.mjs';
import { PACKAGE } from './paths.mjs';

const ASSETS = join(PACKAGE, 'assets');

/** The files that the command opens in its dependencies, with their licences. Their scripts are bundled into it. */
const COMMAND_FILES = {
  '@resvg/resvg-wasm': ['package.json', 'README.md', 'index_bg.wasm'],
  '@expo-google-fonts/arimo': [
    'package.json',
    'LICENSE_FONT',
    '400Regular/Arimo_400Regular.ttf',
    '700Bold/Arimo_700Bold.ttf',
  ],
};

function copyCommand() {
  const folder = join(ASSETS, 'command');
  cpSync('dist/node', folder, { recursive: true, filter: (path) => !path.endsWith('.map') });
  cpSync('python/until-input-ends.js', join(folder, 'until-input-ends.js'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ type: 'module' }));
  for (const [name, files] of Object.entries(COMMAND_FILES)) {
    for (const file of files) cpSync(join('node_modules', name, file), join(folder, 'node_modules', name, file));
  }
}

const bundle = (name) =>
  build({
    configFile: false,
    logLevel: 'warn',
    build: {
      target: 'es2022',
      outDir: ASSETS,
      emptyOutDir: false,
      lib: { entry: `python/frontend/${name}.ts`, formats: ['es'], fileName: () => `${name}.js` },
      rolldownOptions: { output: { minify: true, comments: false } },
    },
  });

rmSync(ASSETS, { recursive: true, force: true });
copyCommand();
for (const name of ['widget', 'standalone']) await bundle(name);
for (const file of ['python/frontend/figure.css', 'dist/THIRD-PARTY.md', 'LICENSE'])
  cpSync(file, join(ASSETS, basename(file)));
for (const script of ['protein-shader.js', 'protein-shader-diagram.js'])
  writeFileSync(join(ASSETS, `${script}.gz`), gzipSync(readFileSync(`dist/${script}`), { level: 9 }));

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
writeFileSync(join(PACKAGE, '_generated.py'), pythonClasses(await readTags(), version));
