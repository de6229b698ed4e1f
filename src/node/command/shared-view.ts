/** The view that `--align-to` gives to all inputs. */
import { formatPose } from '../../description/pose.js';
import { isDataType } from '../../export/types.js';
import type { Rotation } from '../../math/rotation.js';
import { checkOptions } from '../draw-figure.js';
import { firstViewer } from '../html.js';
import { targetView, type TargetView } from '../series-view.js';
import { kindOf } from './inputs.js';
import { JobRunner } from './job-runner.js';
import type { JobSettings } from './job.js';
import { UsageError } from './options.js';
import { runJobs, type Batch } from './pool.js';
import { readAddress } from './read.js';

/** These are about an input's own file. */
const OF_THE_INPUT = ['trajectory', 'confidence', 'model', 'format', 'assembly'];

async function viewWith(jobSettings: JobSettings, target: string): Promise<TargetView> {
  const runner = new JobRunner({ ...jobSettings, series: {} }, readAddress);
  const { root, options } = await runner.open({ input: target, kind: await kindOf(target), name: '', output: '' });
  const viewer = firstViewer(root);
  for (const name of OF_THE_INPUT) viewer.attributes.delete(name);
  const { box, background } = checkOptions(jobSettings.picture);
  return targetView(viewer, options, box, background);
}

/** It rejects with a `UsageError` if the target cannot be read. A sheet finds its own scale for the `side`. */
export async function sharedView(
  batch: Batch,
  target: string,
  isSheet: boolean,
  warn: (message: string) => void,
): Promise<{ camera?: string; side?: Rotation }> {
  const { jobSettings } = batch;
  const { template, tags, picture } = jobSettings;
  const plain = {
    ...jobSettings,
    template: { ...template, html: '<protein-shader>' },
    tags: { ...tags, html: '' },
    attributes: [],
  };
  const isPicture = !isDataType(picture.type);
  // Tags that are meant for the inputs may show nothing of the target, or fail on it.
  const view = await viewWith(isPicture ? jobSettings : plain, target)
    .catch(() => viewWith(plain, target))
    .catch(({ message }: Error) => Promise.reject(new UsageError(`--align-to: ${message}`)));
  if (!isPicture) return {};
  if (view.lacksSubject) {
    warn('It lacks the subject of the close-up, so each input has a view of its own.');
    return {};
  }
  if (view.isFixed) return { camera: formatPose(view.pose) };
  const side = view.pose.rotation;
  // A cut faces the camera.
  if (isSheet) return { side, camera: formatPose(view.pose) };
  const balls: number[] = [];
  await runJobs(batch, ['outermostBalls', side], (_, outcome) => 'value' in outcome && balls.push(...outcome.value));
  return { camera: formatPose(view.holding(balls)) };
}
