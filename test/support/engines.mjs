// Runs browser tests in another engine than Chromium's, and passes on the other arguments to the runner.
// Usage: node test/support/engines.mjs firefox|webkit [--if-installed] [--files <glob>]
import { spawnSync } from 'node:child_process';
import { ENGINES, findProgram } from '../../tools/browser.mjs';

const [name, ...words] = process.argv.slice(2);
const forRunner = words.filter((word) => word !== '--if-installed');
// WebGL needs a display in these browsers, so Linux may get a virtual one.
const needsDisplay = process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;
const display = needsDisplay ? ['xvfb-run', '--auto-servernum', '--server-args=-screen 0 1280x1024x24'] : [];

function whatIsMissing() {
  if (!ENGINES[name].find()) return ENGINES[name].missing;
  if (needsDisplay && !findProgram(['xvfb-run'])) return 'There is no display, and no xvfb-run to make one.';
}

const missing = whatIsMissing();
if (missing) {
  const isOptional = words.includes('--if-installed');
  console.error(isOptional ? `Skipped. ${missing}` : missing);
  process.exit(isOptional ? 0 : 1);
}

const [command, ...args] = [...display, 'npx', 'web-test-runner', ...forRunner];
const { status, error } = spawnSync(command, args, { stdio: 'inherit', env: { ...process.env, TEST_BROWSER: name } });
if (error) console.error(`${command} could not be started: ${error.message}`);
process.exitCode = status ?? 1;
