// The extremes of maps and their values at grid points, against gemmi's or the file's own.
import { readMap } from '../source.mjs';

/** As a share of the map's range. The points are rounded, and so lie a little off their nodes. */
const TOLERANCE = 5e-4;

export default async function check(rows, read, report) {
  for (const { file, min, max, points } of rows) {
    const map = await readMap(read(file));
    const values = [
      { name: 'min', found: map.min, expected: min },
      { name: 'max', found: map.max, expected: max },
      ...points.map(([x, y, z, expected]) => ({ name: `at ${[x, y, z]}`, found: map.valueAt(x, y, z), expected })),
    ];
    const faults = values
      .filter(({ found, expected }) => !(Math.abs(found - expected) <= TOLERANCE * (max - min)))
      .map(({ name, found, expected }) => `${name}: ${found}, not ${expected}`);
    report(file, [...map.warnings, ...faults]);
  }
}
