// Holds the RMSD of all pairs against gemmi's.
import { readStructure, superpose } from '../source.mjs';

const TOLERANCE = 0.03;

export default async function check(rows, read, report) {
  for (const { file, other, chain, ...expected } of rows) {
    const selection = chain ? `chain ${chain}` : undefined;
    const structures = [await readStructure(read(file)), await readStructure(read(other))];
    const found = await superpose(...structures, { mobileSelection: selection, targetSelection: selection });
    const faults = ['paired', 'rmsdAll'].filter((name) => !(Math.abs(found[name] / expected[name] - 1) <= TOLERANCE));
    report(
      `${file} on ${other} has ${found.rmsdAll.toFixed(2)} Å over ${found.paired} pairs`,
      faults.map((name) => `${name} should be ${expected[name]}`),
    );
  }
}
