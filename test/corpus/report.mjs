// What the scripts of this folder share: the folder that they are given, and their tally.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** The folder named on the command line, and its expected.json. Without one, prints the usage of `script` and exits. */
export function givenFolder(script) {
  if (!process.argv[2]) {
    console.error(`Usage: npm run ${script} -- DIR, where DIR holds structure files and an expected.json`);
    process.exit(2);
  }
  const folder = resolve(process.env.INIT_CWD ?? '.', process.argv[2]);
  return {
    expected: JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8')),
    /** A file's bytes. A name that starts with `corpus/` is in the folder of that name beside this one. */
    read: (name) => readFileSync(join(folder, name.startsWith('corpus/') ? '..' : '.', name)),
  };
}

let [passed, failed] = [0, 0];

/** Counts one check, which passes if its list of faults is empty. */
export function report(name, faults) {
  console.log(faults.length ? `FAIL ${name}: ${faults.join('; ')}` : `ok   ${name}`);
  if (faults.length) failed++;
  else passed++;
}

export function finish() {
  console.log(`${passed} passed, ${failed} failed`);
  process.exitCode = failed ? 1 : 0;
}
