import { NOTHING_SHOWN } from '../export/checks.js';
import type { Scene } from '../scene/scene.js';
import type { Viewer } from '../viewer/viewer.js';

export { reportOf } from '../export/report/index.js';

/** A report must not lack the numbers of a file that failed, so any failure rejects. */
export async function sceneToReport(viewer: Viewer): Promise<Scene> {
  await viewer.figure();
  const { scene, failures } = viewer;
  const { structures = [], marks = [] } = scene?.description ?? {};
  for (const { id } of [...structures, ...marks].filter(({ isHidden }) => !isHidden)) {
    const failure = failures.get(`file ${id}`) ?? failures.get(`mark ${id}`);
    if (failure) throw failure;
  }
  if (!scene?.members.length) throw new Error(NOTHING_SHOWN);
  return scene;
}
