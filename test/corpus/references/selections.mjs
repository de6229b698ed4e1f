// How many atoms PyMOL finds for each selection.
import { readStructure } from '../source.mjs';

export default async function (rows, read, report) {
  for (const { file, counts } of rows) {
    const structure = await readStructure(await read(file));
    for (const [selection, expected] of Object.entries(counts)) {
      const faults = [];
      try {
        const { length } = structure.select(selection);
        if (length !== expected) faults.push(`${length} atoms, not ${expected}`);
      } catch (error) {
        faults.push(error.message);
      }
      report(`${file}: ${selection}`, faults);
    }
  }
}
