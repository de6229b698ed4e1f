import { onDemand } from '../../base/on-demand.js';
import { inSlices } from '../../base/work.js';
import { errorNamingFile, namingFile } from '../../description/file-name.js';
import type { Mark } from '../../description/tags.js';
import { readStructure } from '../../formats/structure/read.js';
import { typeOf } from '../../marks/index.js';
import type { Structure } from '../../structure/structure.js';
import type { OpenFile, SourceReader } from './open-file.js';
import { openModelSeries } from './series.js';
import { sharedDownload } from './shared-downloads.js';

/** Makes whole the models of a file that are frames in a periodic box. */
async function withoutCuts(first: Structure, signal: AbortSignal): Promise<Structure> {
  const { hasCell, experimental } = first.tables().parsed;
  if (first.modelCount < 2 || !hasCell || experimental) return first;
  const { withWholeModels } = await onDemand('periodic boxes', import('../../analysis/motion/boxed-models.js'));
  return inSlices(withWholeModels(first), signal);
}

export const readStructureFile: SourceReader = async (source, options) => {
  const { format, trajectory, signal, warn } = options;
  // A trajectory is by far the larger file, so the progress is the trajectory's.
  const readOptions = {
    format,
    signal,
    hasTrajectory: !!trajectory,
    onProgress: trajectory ? undefined : options.onProgress,
  };
  const shared = source.address ?? (source.data instanceof Blob && source.data);
  const reading =
    source.open?.(readOptions) ??
    (shared ? sharedDownload(shared, readOptions) : readStructure(source.data!, readOptions));
  const frames =
    trajectory &&
    onDemand('trajectories', import('./trajectory.js'))
      .then(({ openFrames }) => openFrames(reading, trajectory, options))
      .catch((error: Error) => errorNamingFile(error, trajectory));
  const [structure, opened] = await Promise.all([reading, frames]);
  const warnings = structure.tables().parsed.warnings.map((message) => namingFile(message, source));
  if (!opened) {
    const models = openModelSeries(await withoutCuts(structure, signal), warn);
    let prediction: OpenFile['contentFor'] | undefined;
    const file: OpenFile = {
      warnings,
      async contentFor(wanted, signal) {
        if (wanted.confidence || structure.tables().parsed.jobSize) {
          const { openPrediction } = await onDemand('predictions', import('./prediction.js'));
          prediction ??= openPrediction(file, source, structure, models, warn);
        }
        return (prediction ?? models)(wanted, signal);
      },
    };
    return file;
  }
  if (opened instanceof Error) {
    // A trajectory that fails leaves the structure standing, if that has positions of its own.
    if (structure.tables().parsed.isTopology) throw opened;
    const models = openModelSeries(structure, warn);
    return { contentFor: (wanted, signal) => models({ ...wanted, model: 1 }, signal), warnings, failure: opened };
  }
  opened.warnings.unshift(...warnings);
  return opened;
};

/** The reader of a type of mark. */
export const markReader =
  (mark: Mark): SourceReader =>
  async (source, options) => {
    const content = await (await typeOf(mark.type)).read?.(source, options);
    return { contentFor: async () => ({ structures: [], ...content }) };
  };
