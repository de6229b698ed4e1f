// A check for each table of additions.json that the viewer has the feature for. Each gives a list of faults.
import { differences } from '../report.mjs';
import { readTrajectory } from '../source.mjs';

/** A topology and its trajectory, against MDAnalysis. */
export async function simulations({ file, topology, lastAtom: [x, y, z], ...counts }, { read, page }) {
  // The viewer moves the frames that it shows, so the place of an atom is taken from the file.
  const trajectory = await readTrajectory(read(`references/${file}`));
  const { positions } = await trajectory.frame(trajectory.frameCount - 1);
  const place = { x: positions.at(-3), y: positions.at(-2), z: positions.at(-1) };
  const { errors } = await page.show(`src="/f/references/${topology}" trajectory="/f/references/${file}"`);
  if (errors.length) return errors;
  const shown = await page.ask(({ structure }) => ({
    atomCount: structure.atomCount,
    frameCount: structure.modelCount,
    residueCount: structure.residueCount,
    carbons: structure.select('elem C').length,
  }));
  return [...differences(shown, counts), ...differences(place, { x, y, z })];
}
