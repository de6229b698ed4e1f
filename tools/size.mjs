// Prints the gzipped sizes of the scripts for a browser, and fails if the first script is over its limit.
import { readdirSync, readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

const FIRST_SCRIPT = 'dist/lazy/protein-shader.js';
const MAX_FIRST_BYTES = 130_000;

const sizeOf = (path) => gzipSync(readFileSync(path), { level: 9 }).length;
const bytes = (count) => `${count.toLocaleString('en')} bytes`;

for (const path of [
  FIRST_SCRIPT,
  'dist/protein-shader.js',
  'dist/protein-shader.iife.js',
  'dist/protein-shader-diagram.js',
])
  console.log(`${path}: ${bytes(sizeOf(path))} gzipped`);
const others = readdirSync('dist/lazy').filter((name) => name.endsWith('.js')).length - 1;
console.log(`dist/lazy/ has ${others} other scripts.`);

if (sizeOf(FIRST_SCRIPT) > MAX_FIRST_BYTES) {
  console.error(`${FIRST_SCRIPT} is over its limit of ${bytes(MAX_FIRST_BYTES)}.`);
  process.exitCode = 1;
}
