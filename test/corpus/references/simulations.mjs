// A topology with its trajectory, against MDAnalysis's counts and coordinates.
import { readStructure, readTrajectory } from '../source.mjs';

/** In ångströms. */
const TOLERANCE = 0.002;

export default async function check(rows, read, report) {
  for (const { file, topology, lastAtom, ...expected } of rows) {
    const structure = await readStructure(read(topology), { hasTrajectory: true });
    const { atomCount, frameCount, warnings, frame } = await readTrajectory(read(file));
    const faults = [...structure.warnings, ...warnings];
    if (structure.atomCount !== atomCount) faults.push(`${topology} has ${structure.atomCount} atoms`);
    const { residueCount } = structure;
    const found = { atomCount, frameCount, residueCount, carbons: structure.select('elem C').length };
    for (const [name, value] of Object.entries(expected)) {
      if (found[name] !== value) faults.push(`${name} is ${found[name]}, not ${value}`);
    }
    const point = [...(await frame(frameCount - 1)).positions.slice(-3)];
    if (!point.every((value, axis) => Math.abs(value - lastAtom[axis]) <= TOLERANCE)) {
      faults.push(`the last atom is at ${point}, not ${lastAtom}`);
    }
    report(`${topology} with ${file}`, faults);
  }
}
