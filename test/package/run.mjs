// Installs the package as a user would, and tries it in small real apps.
// Usage: node test/package/run.mjs [tarball or git URL]; by default the tarball of this checkout.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launchBrowser } from '../../tools/browser.mjs';
import { checkApps } from './apps.mjs';
import { checkBundle } from './bundle.mjs';
import { checkContents } from './contents.mjs';
import { checkDemo } from './demo.mjs';
import { counts, HERE, INSTALLED, ROOT, run } from './harness.mjs';

const QUIETLY = ['--no-save', '--prefer-offline', '--no-audit', '--no-fund', '--include=dev'];

/** A project with nothing else in it: no framework, and nothing of this checkout above it. */
const bare = mkdtempSync(join(tmpdir(), 'protein-shader-'));
const pack = async (...source) =>
  join(bare, (await run(ROOT, 'npm', 'pack', ...source, '--pack-destination', bare)).trim().split('\n').at(-1));

let browser;
try {
  const tarball = await pack(...process.argv.slice(2));
  writeFileSync(join(bare, 'package.json'), '{}');
  rmSync(INSTALLED, { recursive: true, force: true });
  await Promise.all([bare, HERE].map((project) => run(project, 'npm', 'install', ...QUIETLY, tarball)));
  browser = await launchBrowser();
  await Promise.all([checkContents(bare), checkApps(browser, bare).then(() => checkBundle(browser, bare))]);
  await checkDemo(browser, bare);
} finally {
  await browser?.close();
  rmSync(bare, { recursive: true, force: true });
}
console.log(`${counts.passed} passed, ${counts.failed} failed`);
process.exitCode = counts.failed ? 1 : 0;
