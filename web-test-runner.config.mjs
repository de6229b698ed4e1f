import { esbuildPlugin } from '@web/dev-server-esbuild';
import { chromeLauncher } from '@web/test-runner';
import { commandsPlugin } from './test/support/commands.mjs';
import { skipChromeOnly } from './test/support/firefox-commands.mjs';
import { gltfPlugin } from './test/support/gltf.mjs';
import { servicesMiddleware } from './test/support/services.mjs';
import { firefoxOptions, launchOptions } from './tools/browser.mjs';

const inFirefox = process.env.TEST_BROWSER === 'firefox';
/** With the back-forward cache on, a pinch in one test file leaves the next file's touches unheard. */
const NO_PAGE_CACHE = '--disable-features=BackForwardCache';

/** Makes a shader a module whose default export is its text, as the build does. */
const glsl = {
  name: 'glsl',
  resolveMimeType: ({ path }) => (path.endsWith('.glsl') ? 'js' : undefined),
  transform: ({ path, body }) => (path.endsWith('.glsl') ? `export default ${JSON.stringify(body)}` : undefined),
};

export default {
  files: ['test/**/*.test.ts', '!**/node_modules/**'],
  nodeResolve: true,
  concurrency: 1,
  // For a whole file, on a software rasteriser.
  testsFinishTimeout: 600_000,
  testFramework: { config: { timeout: 60_000 } },
  filterBrowserLogs: ({ args }) => !String(args[0]).startsWith('Lit is in dev mode'),
  middleware: [servicesMiddleware()],
  plugins: [
    glsl,
    ...(inFirefox ? [skipChromeOnly] : []),
    commandsPlugin(inFirefox),
    gltfPlugin,
    esbuildPlugin({ ts: true, tsconfig: 'tsconfig.json' }),
  ],
  browsers: [
    inFirefox
      ? Object.assign(chromeLauncher({ launchOptions: firefoxOptions() }), { name: 'Firefox' })
      : chromeLauncher({ launchOptions: await launchOptions({ args: [NO_PAGE_CACHE] }) }),
  ],
};
