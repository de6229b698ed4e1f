// Holds small files with one trait each against their expected.json. Usage: npm run test:cases -- DIR
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readStructure } from './source.mjs';

if (!process.argv[2]) {
  console.error('Usage: npm run test:cases -- DIR, where DIR holds structure files and an expected.json');
  process.exit(2);
}
const folder = resolve(process.env.INIT_CWD ?? '.', process.argv[2]);

const bondsOf = (structure) => Array.from({ length: structure.bondCount }, (_, i) => structure.bond(i));

/** For each key of a case, the structure's own value. */
const VALUES = {
  chainIds: (structure) => structure.chainIds,
  residues: (structure) => structure.residueCount,
  bonds: (structure) => structure.bondCount,
  doubleBonds: (structure) => bondsOf(structure).filter(({ order }) => order === 2).length,
  isPredicted: (structure) => structure.isPredicted,
};

async function faultsOf(name, { error, warning, counts = {}, ...values }) {
  let structure;
  try {
    structure = await readStructure(readFileSync(join(folder, name)));
  } catch ({ message }) {
    return error && new RegExp(error, 'i').test(message) ? [] : [message];
  }
  const faults = error ? [`was read, but should fail with ${error}`] : [];
  const check = (what, ...pair) => {
    const [actual, expected] = pair.map((value) => JSON.stringify(value));
    if (actual !== expected) faults.push(`${what} is ${actual}, not ${expected}`);
  };
  if (warning && !new RegExp(warning, 'i').test(structure.warnings.join())) faults.push(`no warning has ${warning}`);
  for (const [selection, count] of Object.entries(counts)) check(selection, structure.select(selection).length, count);
  for (const [key, value] of Object.entries(values)) check(key, VALUES[key](structure), value);
  return faults;
}

let [passed, failed] = [0, 0];
for (const [name, expected] of Object.entries(JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8')))) {
  const faults = await faultsOf(name, expected).catch((error) => [error.message]);
  console.log(faults.length ? `FAIL ${name}: ${faults.join('; ')}` : `ok   ${name}`);
  if (faults.length) failed++;
  else passed++;
}
console.log(`${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
