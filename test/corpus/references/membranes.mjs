// A bilayer against the mean axis and the middle of a receptor's long helices.
import { findMembrane, readStructure } from '../source.mjs';

const MAX_DEGREES = 25;
const MAX_ANGSTROMS = 9;

const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

function faultsOf(own, { normal, center }) {
  if (!own || !normal) return !own === !normal ? [] : [own ? 'it has a membrane' : 'it has no membrane'];
  const degrees = (Math.acos(Math.min(Math.abs(dot(own.normal, normal)), 1)) * 180) / Math.PI;
  const gap = Math.hypot(...center.map((value, i) => value - own.center[i]));
  return degrees <= MAX_DEGREES && gap <= MAX_ANGSTROMS ? [] : [`it is ${degrees}° and ${gap} Å off`];
}

export default async function check(rows, read, report) {
  for (const row of rows) report(row.file, faultsOf(await findMembrane(await readStructure(read(row.file))), row));
}
