import { readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { minifyTemplateLiterals } from 'rollup-plugin-minify-template-literals';
import { defineConfig, type BuildEnvironmentOptions, type UserConfig } from 'vite';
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

const NOTICE = `/*! ${name} ${version}, MIT. Includes ${Object.keys(dependencies).join(', ')}: see THIRD-PARTY.md. */`;

/** A script for a browser, with its dependencies inside. Vite leaves a library's white space in unless it is told. */
const forBrowsers = { minify: true, comments: false, postBanner: NOTICE };

/** The builds of the package, by their mode: `vite build --mode lazy`. */
const BUILDS: Record<string, BuildEnvironmentOptions> = {
  // Modules for a bundler or Node. Shared code goes into chunks, so that each class exists once.
  entries: {
    lib: { entry: ENTRIES, formats: ['es'] },
    minify: false,
    rolldownOptions: {
      external: (id) => Object.keys(dependencies).some((dependency) => `${id}/`.startsWith(`${dependency}/`)),
      output: { entryFileNames: '[name].js', chunkFileNames: 'chunks/[name]-[hash].js' },
    },
  },
  // One script with everything, as a module and for a plain <script>.
  whole: {
    lib: {
      entry: ENTRIES.index,
      name: 'ProteinShader',
      formats: ['es', 'iife'],
      fileName: (format) => (format === 'es' ? `${name}.js` : `${name}.iife.js`),
    },
    license: { fileName: 'THIRD-PARTY.md' },
    rolldownOptions: { output: { ...forBrowsers, codeSplitting: false } },
  },
  // One script for the first picture, and the rest on first use.
  lazy: {
    lib: { entry: ENTRIES.index, formats: ['es'], fileName: () => `${name}.js` },
    outDir: 'dist/lazy',
    rolldownOptions: {
      // The other chunks import what they share from the first, which so stays one request.
      preserveEntrySignatures: 'allow-extension',
      output: { ...forBrowsers, chunkFileNames: '[name]-[hash].js' },
    },
  },
};

const pages = readdirSync(inProject('demo')).filter((file) => file.endsWith('.html'));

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

export default defineConfig(({ command, mode }) => ({
  plugins: command === 'build' ? [glsl({ minify: true }), minifyTemplateLiterals({ include: 'src/**' })] : [glsl()],
  ...(mode in BUILDS
    ? { publicDir: false, build: { target: 'es2022', sourcemap: true, emptyOutDir: false, ...BUILDS[mode] } }
    : DEMO),
}));
