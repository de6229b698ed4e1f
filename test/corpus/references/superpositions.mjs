// Holds our TM-scores against TM-align's.
import { readStructure, superpose } from '../source.mjs';

const TOLERANCE = 0.03;

/** Reads a row's two files, and gives a function that superposes its chains. */
export async function prepare({ mobile, mobileChain, target, targetChain }, read) {
  const structures = [await readStructure(read(mobile)), await readStructure(read(target))];
  return () =>
    superpose(...structures, { mobileSelection: `chain ${mobileChain}`, targetSelection: `chain ${targetChain}` });
}

export default async function check(rows, read, report) {
  for (const row of rows) {
    const { tmScore } = await (await prepare(row, read))();
    report(
      `${row.mobile} on ${row.target} scores ${tmScore.toFixed(3)}, and ${row.tmScore.toFixed(3)} in TM-align`,
      Math.abs(tmScore - row.tmScore) <= TOLERANCE ? [] : [`more than ${TOLERANCE} apart`],
    );
  }
}
