import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { minifyTemplateLiterals } from 'rollup-plugin-minify-template-literals';
import {
  build,
  defineConfig,
  type BuildEnvironmentOptions,
  type LibraryOptions,
  type Plugin,
  type Rolldown,
  type UserConfig,
} from 'vite';
import glsl from 'vite-plugin-glsl';
import packageJson from './package.json' with { type: 'json' };

const { name, version, dependencies } = packageJson;
const inProject = (path: string) => fileURLToPath(new URL(path, import.meta.url));

const ENTRIES = {
  index: 'src/element/index.ts',
  structure: 'src/formats/index.ts',
  geometry: 'src/geometry/index.ts',
  analysis: 'src/analysis/index.ts',
};

/** Only Node uses these: the one's WebAssembly, whose version must be that of its bundled script, and the other's fonts. */
const FOR_NODE = ['@resvg/resvg-wasm', '@expo-google-fonts/arimo'];
/** Too large for the one-file scripts, which take it from a second script. */
const FOR_DIAGRAMS = 'openchemlib';
const BUNDLED = Object.keys(dependencies).filter((dependency) => ![...FOR_NODE, FOR_DIAGRAMS].includes(dependency));

const NOTICE = `/*! ${name} ${version}, MIT. Includes ${BUNDLED.join(', ')}: see THIRD-PARTY.md. */`;

/** A script for a browser, with its dependencies inside. Vite leaves a library's white space in unless it is told. */
const forBrowsers = { minify: true, comments: false, postBanner: NOTICE };

/** A plain script has no `import.meta`. zip.js reads it only to find its workers, which are not used. */
const withoutImportMeta = { transform: { define: { 'import.meta': '{}' } } };

const DIAGRAM_SCRIPT = `${name}-diagram.js`;
const DIAGRAM_NOTICE = `/*! ${name} ${version}, MIT. Includes OpenChemLib:\n${readFileSync(inProject(`node_modules/${FOR_DIAGRAMS}/LICENSE`), 'utf8')}*/`;
/** The second script of a page that has a diagram. It runs as a plain script and as a module. */
const diagramScript: BuildEnvironmentOptions = {
  lib: {
    entry: 'src/element/diagram/second-script.ts',
    name: 'ProteinShaderDiagram',
    formats: ['iife'],
    fileName: () => DIAGRAM_SCRIPT,
  },
  rolldownOptions: { ...withoutImportMeta, output: { ...forBrowsers, postBanner: DIAGRAM_NOTICE } },
};

const script: LibraryOptions = { entry: ENTRIES.index, formats: ['es'], fileName: () => `${name}.js` };
/** Other chunks import what they share from the entry itself, which so stays one request. */
const sharesEntry = { preserveEntrySignatures: 'allow-extension' } as const;

/**
 * The lazy build has a file for each `import()`, and would have another for each helper that two of them share. These
 * put a feature with several ways in into one file, and the helpers of a kind into another. The first match counts.
 */
const LAZY_FILES = {
  'for-readers':
    /formats.io.(fortran|half-float|messages|load-zip|read-ahead|source|store)|structure.crystal.(triplet|unit-cell)/,
  'for-marks': /marks.([\w-]+|labels.captions)\.ts|scene.phases|chain-sequence|deviations|description.entries/,
  'for-surfaces': /fields.sample-atoms|atoms.vertex-paint|structure.point-tree/,
  'for-text':
    /layout.(plane|usual-styles|flat)|camera.project|render.canvas|read-style|controls.fade|score-texts|lit-html/,
  panels: /src.layout.sheet|description.panels|element.panels.(?!to-blob|followed-viewers)|read-once/,
  diagram: /analysis.formula|layout.diagram.(?!molecule.openchemlib)|element.diagram/,
  labels: /src.(layout.(?!caption-band|plot|strip|diagram)|element.overlay|marks.labels)/,
  'close-ups': /scene.close-up|render.(cutaway-shader|shaders.cutaway)/,
  'soft-light': /scene.sky|render.(soft-light|shaders.sky)/,
  measures: /marks.measures/,
  contacts: /(analysis|marks).contacts|marks.site.(close-up-look|extents|sticks)/,
  predictions: /formats.(prediction|io.alphafold)|loading.prediction/,
  'periodic-boxes': /analysis.motion.(aggregate|boxed-models|chain-contacts|molecules|periodic-box|whole-molecules)/,
};
const lazyFiles: Rolldown.CodeSplittingOptions = {
  includeDependenciesRecursively: false,
  groups: [
    { name, tags: ['$initial'], includeDependenciesRecursively: true },
    ...Object.entries(LAZY_FILES).map(([file, test]) => ({ name: file, test })),
  ],
};

/** Node opens two files sooner than dozens: what a thread that only paints needs, and the rest of what every call does. */
const NODE_FILES: Rolldown.CodeSplittingGroup[] = [
  { name: 'raster', test: /raster.band-painter/ },
  { name: 'core', tags: ['$initial'], test: (id) => !/command.(main|[\w-]*worker)\.ts/.test(id) },
];

/** The builds of the package, by their mode: `vite build --mode lazy`. */
const BUILDS: Record<string, BuildEnvironmentOptions> = {
  // Modules for a bundler or Node. Shared code goes into chunks, so that each class exists once.
  entries: {
    lib: { entry: ENTRIES, formats: ['es'] },
    minify: false,
    rolldownOptions: {
      external: (id) => Object.keys(dependencies).some((dependency) => `${id}/`.startsWith(`${dependency}/`)),
      output: { entryFileNames: '[name].js', chunkFileNames: 'chunks/[name]-[hash].js', comments: { jsdoc: false } },
    },
  },
  // One script for the first picture, and the rest on first use.
  lazy: {
    lib: script,
    outDir: 'dist/lazy',
    rolldownOptions: {
      ...sharesEntry,
      output: {
        ...forBrowsers,
        postBanner: ({ name }) => (name === FOR_DIAGRAMS ? DIAGRAM_NOTICE : NOTICE),
        chunkFileNames: '[name]-[hash].js',
        codeSplitting: lazyFiles,
      },
    },
  },
  // One script with everything. With splitting turned off, each module would be wrapped in a function, at 6 KB.
  whole: {
    lib: script,
    license: { fileName: 'THIRD-PARTY.md' },
    rolldownOptions: {
      ...sharesEntry,
      checks: { ineffectiveDynamicImport: false },
      output: { ...forBrowsers, codeSplitting: { groups: [{ name }] } },
    },
  },
  // The same for a plain <script>. It is made from that script, since this format would wrap each module as well.
  iife: {
    lib: { entry: `dist/${name}.js`, name: 'ProteinShader', formats: ['iife'], fileName: () => `${name}.iife.js` },
    rolldownOptions: { ...withoutImportMeta, output: forBrowsers },
  },
  // The same for the demo's pages, straight from the source.
  demoScript: {
    lib: { entry: ENTRIES.index, name: 'ProteinShader', formats: ['iife'] },
    write: false,
    sourcemap: false,
    rolldownOptions: { ...withoutImportMeta, checks: { ineffectiveDynamicImport: false }, output: forBrowsers },
  },
  diagram: diagramScript,
  demoDiagram: { ...diagramScript, write: false, sourcemap: false },
  // `protein-shader/node` and the command. With its libraries inside, it has few files to open, and starts sooner.
  // It also has a resvg of its own, which can be started only once, and so leaves a program's own alone.
  node: {
    ssr: true,
    outDir: 'dist/node',
    license: { fileName: 'THIRD-PARTY.md' },
    rolldownOptions: {
      input: {
        index: 'src/node/index.ts',
        command: 'src/node/command/main.ts',
        worker: 'src/node/command/worker.ts',
        'band-worker': 'src/node/command/band-worker.ts',
        'movie-worker': 'src/node/command/movie-worker.ts',
      },
      // write-file-atomic is CommonJS, and names its drafts after this.
      transform: { define: { __filename: 'import.meta.url' } },
      output: {
        entryFileNames: '[name].js',
        chunkFileNames: '[name]-[hash].js',
        // Vite would write each top-level `const` as a `var`, which the engine has to read again in every loop.
        topLevelVar: false,
        codeSplitting: { groups: NODE_FILES },
      },
    },
  },
};

/** Reads a built script with its source map, so that the map of what is made from it still leads to the source. */
const withSourceMap: Plugin = {
  name: 'with-source-map',
  load: (path) => ({ code: readFileSync(path, 'utf8'), map: readFileSync(`${path}.map`, 'utf8') }),
};

/** Mediabunny's entry logs an error if a page has another copy, though a bundled copy shares nothing with that one. */
const quietMediabunny: Plugin = {
  name: 'quiet-mediabunny',
  transform: {
    filter: { id: /mediabunny\/.*\/index\.js$/ },
    handler: (code) => ({ code, map: null, moduleSideEffects: false }),
  },
};

/**
 * OpenChemLib can fetch a megabyte of tables for its force field, which Vite would put inside the script. None is used.
 */
const withoutForceField: Plugin = {
  name: 'without-force-field',
  enforce: 'pre',
  transform: {
    filter: { id: /dist.openchemlib\.js$/ },
    handler: (code) => ({ code: code.replaceAll('new URL(', '$&/* @vite-ignore */'), map: null }),
  },
};

/** In a one-file script, a diagram takes its library from the page. */
const withSecondScript: Plugin = {
  name: 'with-second-script',
  enforce: 'pre',
  resolveId: {
    filter: { id: /molecule\/openchemlib\.js$/ },
    handler: () => inProject('src/element/diagram/from-second-script.ts'),
  },
};

/** A library of pdfkit's reads this table from the folder that its script is in. */
const withUnicodeTable: Plugin = {
  name: 'with-unicode-table',
  generateBundle() {
    const source = readFileSync(inProject('node_modules/unicode-properties/data.trie'));
    this.emitFile({ type: 'asset', fileName: 'data.trie', source });
  },
};

const pages = readdirSync(inProject('demo')).filter((file) => file.endsWith('.html'));

/** The package's one-file scripts, by the modes that build them in memory. */
const SCRIPTS_FOR_PAGES = { demoScript: `${name}.iife.js`, demoDiagram: DIAGRAM_SCRIPT };

async function builtScript(mode: string): Promise<string> {
  const built = await build({
    configFile: inProject('vite.config.ts'),
    root: inProject('.'),
    mode,
    logLevel: 'error',
    // Under the development server, Lit would otherwise come in its development build.
    resolve: { conditions: ['module', 'browser', 'production'] },
  });
  const [{ output }] = built as Rolldown.RolldownOutput[];
  return output[0].code;
}

/**
 * Puts those scripts beside the demo's pages. The playground offers them, and puts them into the pages that it saves.
 */
const scriptForPages: Plugin = {
  name: 'script-for-pages',
  configureServer({ middlewares }) {
    for (const [mode, fileName] of Object.entries(SCRIPTS_FOR_PAGES))
      middlewares.use(`/${fileName}`, (_, response, next) => {
        builtScript(mode).then((script) => response.setHeader('content-type', 'text/javascript').end(script), next);
      });
  },
  async generateBundle() {
    for (const [mode, fileName] of Object.entries(SCRIPTS_FOR_PAGES))
      this.emitFile({ type: 'asset', fileName, source: await builtScript(mode) });
  },
};

/** The demo, which imports the source. */
const DEMO: UserConfig = {
  root: inProject('demo'),
  base: './',
  // Without this a missing structure file would be answered with the front page.
  appType: 'mpa',
  server: { open: true },
  build: {
    outDir: inProject('site'),
    emptyOutDir: true,
    rolldownOptions: { input: pages.map((file) => inProject(`demo/${file}`)) },
  },
};

// The minifier of templates cannot handle the overlay's CSS, which is made from constants.
export default defineConfig(({ command, mode }) => ({
  ssr: mode === 'node' ? { noExternal: true } : undefined,
  plugins: [
    command === 'build'
      ? [glsl({ minify: true }), minifyTemplateLiterals({ include: 'src/**', exclude: 'src/element/overlay/**' })]
      : glsl(),
    !(mode in BUILDS) && scriptForPages,
    mode === 'iife' && withSourceMap,
    (mode === 'whole' || mode === 'demoScript') && withSecondScript,
    mode === 'node' && withUnicodeTable,
    quietMediabunny,
    withoutForceField,
  ],
  ...(mode in BUILDS
    ? { publicDir: false, build: { target: 'es2022', sourcemap: true, emptyOutDir: false, ...BUILDS[mode] } }
    : DEMO),
}));
