import { onDemand } from '../../base/on-demand.js';
import type { SourceOptions } from '../io/source.js';
import type { StructureSource } from '../structure/read.js';
import type { Trajectory } from './frame.js';

/** Reads an XTC, TRR, DCD or NetCDF file, gzipped or not. Rejects with a `StructureError` that names the cause. */
export async function readTrajectory(source: StructureSource, options: SourceOptions = {}): Promise<Trajectory> {
  const { openTrajectory } = await onDemand('trajectories', import('./stream.js'));
  const stream = await openTrajectory(source, options);
  await stream.finished;
  const { atomCount, frameCount, warnings, frame } = stream;
  return { atomCount, frameCount, warnings, frame };
}
