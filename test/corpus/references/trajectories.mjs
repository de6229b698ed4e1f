// Counts and coordinates of trajectories, against MDTraj's.
import { readTrajectory } from '../source.mjs';

/** In ångströms. */
const TOLERANCE = 0.002;

export default async function check(rows, read, report) {
  for (const { file, samples, ...counts } of rows) {
    const trajectory = await readTrajectory(read(file));
    const faults = [...trajectory.warnings];
    for (const name of ['atomCount', 'frameCount']) {
      if (trajectory[name] !== counts[name]) faults.push(`${name} is ${trajectory[name]}, not ${counts[name]}`);
    }
    for (const { frame, ...expected } of samples) {
      const { positions } = await trajectory.frame(frame);
      const centroid = [0, 0, 0];
      positions.forEach((value, at) => (centroid[at % 3] += value / trajectory.atomCount));
      for (const [name, point] of Object.entries({ centroid, lastAtom: [...positions.slice(-3)] })) {
        if (point.every((value, axis) => Math.abs(value - expected[name][axis]) <= TOLERANCE)) continue;
        faults.push(`${name} of frame ${frame} is ${point}, not ${expected[name]}`);
      }
    }
    report(file, faults);
  }
}
