// Prints the gzipped sizes of the scripts for a browser, and fails when one is over its budget.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';

/** In bytes. docs/performance.md has the present sizes. */
const BUDGETS = {
  'dist/lazy/protein-shader.js': 105_000,
  'dist/protein-shader.js': 280_000,
  'dist/protein-shader.iife.js': 280_000,
};

const bytes = (count) => `${count.toLocaleString('en')} bytes`;

for (const [path, budget] of Object.entries(BUDGETS)) {
  const size = gzipSync(readFileSync(path), { level: 9 }).length;
  console.log(`${path}: ${bytes(size)} gzipped (budget ${bytes(budget)})`);
  if (size > budget) {
    console.error(`${path} is ${bytes(size - budget)} over its budget.`);
    process.exitCode = 1;
  }
}
