import { readStructure, type ReadOptions } from '../formats/read.js';
import type { Content, LoadOptions, Mark, Source } from '../scene/description.js';
import { MARKS } from '../scene/marks/index.js';
import { checkLimit } from '../structure/limits.js';
import type { Structure } from '../structure/structure.js';
import { inSlices } from '../structure/work.js';
import { sharedDownload } from './shared-downloads.js';

/** A file that has been read. It gives its content under any options, without being read again. */
export type OpenFile = (options: LoadOptions, signal?: AbortSignal) => Promise<Pick<Content, 'structures' | 'data'>>;

export type FileReader = (
  source: Source,
  options: Pick<ReadOptions, 'format' | 'onProgress'> & { signal: AbortSignal },
) => Promise<OpenFile>;

/** Of `model="all"`. Each model takes draws of its own. */
const MAX_MODELS_SHOWN = 1000;

export const readStructureFile: FileReader = async ({ address, data }, readOptions) => {
  const first = await (address ? sharedDownload(address, readOptions) : readStructure(data!, readOptions));
  return async ({ model = 1, assembly, secondaryStructure = 'auto' }, signal) => {
    if (model === 'all') checkLimit(first.modelCount, MAX_MODELS_SHOWN, 'models shown at once');
    const numbers = model === 'all' ? Array.from({ length: first.modelCount }, (_, i) => i + 1) : [model];
    const structures: Structure[] = [];
    for (const number of numbers) {
      const isFirst = +number === 1 && !assembly && secondaryStructure === 'auto';
      const options = { model: number, assembly, secondaryStructure };
      structures.push(isFirst ? first : await inSlices(first.variant(options), signal));
    }
    return { structures };
  };
};

/** The reader of a kind of mark. */
export const markReader =
  ({ kind }: Mark): FileReader =>
  async (source, options) => {
    const data = await (await MARKS[kind]()).read?.(source, options);
    return async () => ({ structures: [], data });
  };
