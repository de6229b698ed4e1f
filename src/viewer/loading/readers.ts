import { onDemand } from '../../base/on-demand.js';
import { inSlices } from '../../base/work.js';
import { errorNamingFile, namingFile } from '../../description/file-name.js';
import type { Mark } from '../../description/tags.js';
import { readStructure } from '../../formats/structure/read.js';
import { typeOf } from '../../marks/index.js';
import type { Structure } from '../../structure/structure.js';
import type { OpenFile, ReaderOptions, SourceReader } from './open-file.js';
import { sharedDownload } from './shared-downloads.js';

/** The code for any model but the first is fetched when one is asked for. */
function modelsOf(first: Structure, warn: ReaderOptions['warn']): OpenFile['contentFor'] {
  let series: OpenFile['contentFor'] | undefined;
  return async (options, signal) => {
    const { model = 1, assembly, secondaryStructure = 'auto' } = options;
    if (+model !== 1) series ??= (await onDemand('models', import('./series.js'))).openModelSeries(first, warn);
    if (series) return series(options, signal);
    const isPlain = !assembly && secondaryStructure === 'auto';
    return { structures: [isPlain ? first : await inSlices(first.variant({ assembly, secondaryStructure }), signal)] };
  };
}

/** Makes whole the models of a file that are frames in a periodic box. */
async function withoutCuts(first: Structure, signal: AbortSignal): Promise<Structure> {
  const { hasCell, experimental } = first.tables().parsed;
  if (first.modelCount < 2 || !hasCell || experimental) return first;
  const { withWholeModels } = await onDemand('models', import('../../analysis/motion/boxed-models.js'));
  return inSlices(withWholeModels(first), signal);
}

export const readStructureFile: SourceReader = async (source, options) => {
  const { format, trajectory, signal, warn } = options;
  // A trajectory is by far the larger file, so the progress is its own.
  const own = { format, signal, hasTrajectory: !!trajectory, onProgress: trajectory ? undefined : options.onProgress };
  const reading = source.address ? sharedDownload(source.address, own) : readStructure(source.data!, own);
  const frames =
    trajectory &&
    onDemand('trajectories', import('./trajectory.js'))
      .then(({ openFrames }) => openFrames(reading, trajectory, options))
      .catch((error: Error) => errorNamingFile(error, trajectory));
  const [structure, opened] = await Promise.all([reading, frames]);
  const warnings = structure.warnings.map((message) => namingFile(message, source));
  if (!opened) {
    const models = modelsOf(await withoutCuts(structure, signal), warn);
    let prediction: OpenFile['contentFor'] | undefined;
    const file: OpenFile = {
      warnings,
      async contentFor(wanted, signal) {
        if (wanted.confidence || structure.tables().parsed.jobSize)
          prediction ??= (await onDemand('predictions', import('./prediction.js'))).openPrediction(
            file,
            structure,
            models,
            warn,
          );
        return (prediction ?? models)(wanted, signal);
      },
    };
    return file;
  }
  if (opened instanceof Error) {
    // A trajectory that fails leaves the structure standing, if that has positions of its own.
    if (structure.tables().parsed.isTopology) throw opened;
    const contentFor = modelsOf(structure, warn);
    return { contentFor: (wanted) => contentFor({ ...wanted, model: 1 }, signal), warnings, failure: opened };
  }
  opened.warnings.unshift(...warnings);
  return opened;
};

/** The reader of a type of mark. */
export const markReader =
  (mark: Mark): SourceReader =>
  async (source, options) => {
    const content = await (await typeOf(mark)).read?.(source, options);
    return { contentFor: async () => ({ structures: [], ...content }) };
  };
