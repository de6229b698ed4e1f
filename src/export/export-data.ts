/** The exports of a scene that are no pictures and no report. Each writer is loaded when it is asked for. */
import { onDemand } from '../base/on-demand.js';
import { inSlices } from '../base/work.js';
import type { Warning } from '../description/values.js';
import type { View } from '../scene/camera/view.js';
import type { Scene } from '../scene/scene.js';
import { exportGlb } from './glb.js';
import { DATA_TYPES, type DataType } from './types.js';

interface DataJob {
  type: Exclude<DataType, typeof DATA_TYPES.json>;
  title: string;
  warn(warning: Warning): void;
  signal?: AbortSignal;
}

export async function exportData(
  scene: Scene,
  view: View,
  { type, title, warn, signal }: DataJob,
): Promise<BlobPart[]> {
  if (type === DATA_TYPES.glb) return inSlices(exportGlb(scene, view, title), signal);
  if (type === DATA_TYPES.stl)
    return inSlices((await onDemand('STL', import('./stl/index.js'))).exportStl(scene, view, warn), signal);
  const { exportCoordinates } = await onDemand('coordinates', import('./coordinates/index.js'));
  return inSlices(exportCoordinates(scene, type, warn), signal);
}
