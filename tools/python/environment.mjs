// Makes the environment of the Python package's tests with micromamba, unless it is up to date.
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ENVIRONMENT } from './paths.mjs';

const WANTED = 'python/environment.yml';
const made = join(ENVIRONMENT, 'environment.yml');

if (!existsSync(made) || !readFileSync(made).equals(readFileSync(WANTED))) {
  console.log('Making a Python environment…');
  rmSync(ENVIRONMENT, { recursive: true, force: true });
  const words = ['create', '--yes', '--quiet', '--prefix', ENVIRONMENT, '--file', WANTED];
  const { status, error } = spawnSync('micromamba', words, { stdio: 'inherit' });
  if (error) console.error(`The Python tests need micromamba on the path: ${error.message}`);
  if (status === 0) copyFileSync(WANTED, made);
  else process.exitCode = 1;
}
