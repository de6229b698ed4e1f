import { onDemand } from '../../base/on-demand.js';
import { inSlices } from '../../base/work.js';
import { readStructure } from '../../formats/structure/read.js';
import type { FileSource, Mark } from '../../scene/description.js';
import { MARKS } from '../../scene/marks/index.js';
import type { Structure } from '../../structure/structure.js';
import type { FileReader, OpenFile, ReaderOptions, Warn } from './open-file.js';
import { sharedDownload } from './shared-downloads.js';

/** The code for any model but the first is fetched when one is asked for. */
function openModels(first: Structure, warn: Warn): OpenFile {
  let series: OpenFile | undefined;
  return async (options, signal) => {
    const { model = 1, assembly, secondaryStructure = 'auto' } = options;
    if (+model !== 1) series ??= (await onDemand('models', import('./series.js'))).openModelSeries(first, warn);
    if (series) return series(options, signal);
    const isPlain = !assembly && secondaryStructure === 'auto';
    return { structures: [isPlain ? first : await inSlices(first.variant({ assembly, secondaryStructure }), signal)] };
  };
}

/** A trajectory that fails leaves the structure standing. */
async function withTrajectory(structure: Promise<Structure>, trajectory: FileSource, options: ReaderOptions) {
  const frames = onDemand('trajectories', import('./trajectory.js'))
    .then(({ openFrames }) => openFrames(structure, trajectory, options))
    .catch((error: Error) => error);
  const [first, opened] = await Promise.all([structure, frames]);
  if (!(opened instanceof Error)) return opened;
  const open = openModels(first, options.warn);
  const alone: OpenFile = async (own, signal) => ({ ...(await open({ ...own, model: 1 }, signal)), failure: opened });
  return alone;
}

export const readStructureFile: FileReader = async ({ address, data }, options) => {
  const { format, trajectory, signal } = options;
  // A trajectory is by far the larger file, so the progress is its own.
  const own = { format, signal, onProgress: trajectory ? undefined : options.onProgress };
  const structure = address ? sharedDownload(address, own) : readStructure(data!, own);
  return trajectory ? withTrajectory(structure, trajectory, options) : openModels(await structure, options.warn);
};

/** The reader of a kind of mark. */
export const markReader =
  ({ kind }: Mark): FileReader =>
  async (source, options) => {
    const data = await (await MARKS[kind]()).read?.(source, options);
    return async () => ({ structures: [], data });
  };
