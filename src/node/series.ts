/** What a figure takes from being one of a series of inputs. */
import type { Description } from '../description/description.js';
import type { FileSource } from '../description/entries.js';
import { structureEntry } from '../description/rows.js';
import type { Address } from '../formats/io/download.js';

export interface SeriesOptions {
  /** The name that a report and a caption give it. */
  name?: string;
  /** The structure that the viewer's own is laid on. It is not drawn. */
  alignTo?: Address;
  /** Whether the figures are to be compared with each other. */
  isCompared?: boolean;
}

/** No tag has this id. */
const TARGET = { id: -1, name: 'align_to_target' };

/** `target` is the file of `alignTo`. */
export function inSeries(description: Description, { isCompared }: SeriesOptions, target?: FileSource): Description {
  const structures = description.structures.map((entry) =>
    isCompared ? { ...entry, shared: { isInSeries: true } } : entry,
  );
  if (!target) return { ...description, structures };
  // With a colour of its own, it gives the others no reason for a tint.
  const hidden = structureEntry({ id: TARGET.id, source: target, isHidden: true, values: { color: 'gray' } });
  const [main, ...others] = structures;
  return {
    ...description,
    structures: [{ ...main, alignTo: `structure ${TARGET.name}` }, ...others, { ...hidden, name: TARGET.name }],
  };
}
