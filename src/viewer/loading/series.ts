/** The models of a file, or the frames that take their place, as one series that is stepped through. */
import { onDemand } from '../../base/on-demand.js';
import { isSame } from '../../base/same.js';
import { inSlices, type Work } from '../../base/work.js';
import type { FileOptions } from '../../description/entries.js';
import { warningOn } from '../../description/values.js';
import { checkLimit } from '../../structure/limits.js';
import { indicesOf } from '../../structure/model.js';
import { ONE_COPY, type Structure, type StructureOptions } from '../../structure/structure.js';
import type { OpenFile, ReaderOptions } from './open-file.js';

/** Of `model="all"`. Each model takes draws of its own. */
const MAX_MODELS_SHOWN = 1000;

/** What the steps of a series have in common. */
export interface Basis {
  /** The first model, under the options. */
  first: Structure;
  options: StructureOptions;
  /** The selection that is held still, and its atoms. */
  fit?: string;
  still?: Uint32Array;
  /** The first model as the series shows it. It is kept, so that its shapes are made only once. */
  opening?: Structure;
}

export interface Series {
  count(): Promise<number>;
  /** `number` is counted from 1. */
  step(basis: Basis, number: number, signal?: AbortSignal): Promise<{ structure: Structure; time?: number }>;
}

function* atomsToHold(first: Structure, fit: string, warn: ReaderOptions['warn']): Work<Uint32Array | undefined> {
  try {
    const atoms = yield* indicesOf(yield* first.mask(fit));
    if (!atoms.length && fit.trim() !== 'none') warn(warningOn('fit', fit, 'the selection matches no atom.'));
    return atoms;
  } catch (error) {
    warn(warningOn('fit', fit, (error as Error).message));
    return undefined;
  }
}

/** `file` is the first model, with no options. */
export function openSeries(file: Structure, series: Series, warn: ReaderOptions['warn']): OpenFile['contentFor'] {
  let last: Basis | undefined;
  let owesWarning = file.tables().parsed.areModelsCopies;

  function* basisFor({ assembly, secondaryStructure = 'auto', fit }: FileOptions): Work<Basis> {
    const options = { assembly, secondaryStructure };
    if (last && isSame(last.options, options) && last.fit === fit) return last;
    const first = !assembly && secondaryStructure === 'auto' ? file : yield* file.variant(options);
    return (last = { first, options, fit, still: fit ? yield* atomsToHold(first, fit, warn) : undefined });
  }

  return async (options, signal) => {
    const { model = 1 } = options;
    const basis = await inSlices(basisFor(options), signal);
    if (model !== 'all') {
      if (owesWarning && !options.assembly) {
        owesWarning = false;
        warn({ message: ONE_COPY });
      }
      if (+model !== 1) basis.opening ??= (await series.step(basis, 1, signal)).structure;
      const { structure, time } = await series.step(basis, +model, signal);
      const first = (basis.opening ??= structure);
      return +model === 1 ? { structures: [first], time } : { structures: [structure], first, time };
    }
    const count = await series.count();
    checkLimit(count, MAX_MODELS_SHOWN, 'models shown at once');
    const structures: Structure[] = [];
    for (let number = 1; number <= count; number++)
      structures.push((await series.step(basis, number, signal)).structure);
    return { structures };
  };
}

/** The models of a text file. */
export function openModelSeries(file: Structure, warn: ReaderOptions['warn']): OpenFile['contentFor'] {
  const step: Series['step'] = async ({ first, options, still }, model, signal) => {
    if (model === 1) return { structure: first };
    const { laterModel } = await onDemand('further models', import('../../analysis/motion/later-model.js'));
    return { structure: await inSlices(laterModel(first, { ...options, model }, still), signal) };
  };
  return openSeries(file, { count: async () => file.modelCount, step }, warn);
}
