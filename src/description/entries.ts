/** What a tag adds to a description: a structure, a layer, a step, or a mark. */
import type { Address } from '../formats/io/download.js';
import type { ReadOptions, StructureSource } from '../formats/structure/read.js';
import type { Look } from './look.js';

/** Tells an entry from the others, and stays the same from one description to the next. */
export type Id = number;

/** A file to open: its address, or else its content. A new object is read anew, even if it says the same. */
export interface FileSource {
  address?: Address;
  data?: StructureSource;
}

/** A source as the readers of trajectories, maps and tables take it. Only a structure is fetched by its id. */
export const inputOf = ({ address, data }: FileSource) => (address && 'url' in address ? address : data!);

/** For one call of `load`, in place of the attributes of the same names. */
export interface LoadOptions extends Pick<ReadOptions, 'format' | 'assembly' | 'secondaryStructure'> {
  /** Counted from 1. */
  model?: number | 'all';
}

/** All that says how a source is read. */
export interface FileOptions extends LoadOptions {
  /** Its frames take the place of the file's models. A new object is read anew. */
  trajectory?: FileSource;
  /** A prediction's errors and scores. */
  confidence?: FileSource[];
  /** A selection to hold still from one model to the next. */
  fit?: string;
}

export interface Entry {
  id: Id;
  source?: FileSource;
  options?: FileOptions;
  /** Whether a download waits until the box is near the viewport. */
  isLazy?: boolean;
  /** A hidden entry keeps its file, and a structure may be aligned to it, but nothing else sees it. */
  isHidden?: boolean;
}

export interface StructureEntry extends Entry {
  type: 'structure';
  /** Its word in selections: the page's `name`, or else `main`, `structure2` and so on. */
  name: string;
  /** Whether the page gave it that name. */
  isNamed?: boolean;
  /** Its name in the legend and the tooltip. */
  label?: string;
  look: Look;
  select?: string;
  hide?: string;
  /** Models a second. */
  play?: number;
  /** Which of the colours that tell structures apart is its own. By default, its place in the list. */
  rank?: number;
  /** The atoms of other structures to superpose it on; blank for the first structure's polymer. */
  alignTo?: string;
  alignOn?: string;
}

export interface LayerEntry extends Entry {
  type: 'layer';
  label?: string;
  select?: string;
  look: Partial<Look>;
}

export interface StepEntry extends Entry {
  type: 'step';
  /** In a movie, in seconds. */
  duration: number;
}

/** `x y z` or a selection, with the attribute that it came from. */
export interface NamedPlace {
  attribute: string;
  value: string;
}

/** What all marks have in common. A mark is whatever is no structure, layer or step. */
export interface MarkEntry extends Entry {
  /** The layer or structure whose tag is round its own. */
  parentId?: Id;
  /** Where it is put, if it is put at places. */
  places?: NamedPlace[];
  /** Where it writes, if it does: in its own tag's box, on labels all over the picture, or as a legend. */
  writes?: 'tag' | 'labels' | 'legend';
}
