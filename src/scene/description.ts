/** What a page asks to have shown, as plain data. The tags make one, and a `Viewer` keeps a picture up with it. */
import type { Address } from '../formats/io/download.js';
import type { ReadOptions, StructureSource } from '../formats/structure/read.js';
import type { Structure } from '../structure/structure.js';
import type { Detail, Look } from './look.js';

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
  /** A selection to hold still from one model to the next. */
  fit?: string;
}

/** What structures and marks have in common: either may read a file. */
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
  /** Its word in selections. */
  name: string;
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

export interface Layer extends Partial<Look> {
  id?: Id;
  select?: string;
}

/** Anything else in the scene. `kind` names its file in `marks/`, which has its other fields. */
export interface Mark extends Entry {
  kind: string;
}

/** The settings that change the picture but not the scene. */
export interface ViewSettings {
  /** The view to start each new file with. */
  camera?: string;
  isOrthographic?: boolean;
  detail?: Detail;
  /** Whether a motion keeps the full resolution, however slow that is. */
  isAlwaysSharp?: boolean;
  outline?: number;
  occlusion?: number;
  fog?: number;
  clip?: number;
  /** Degrees a second. */
  spin?: number;
  /** Whether the atom under the pointer is found, and whether it is marked as well. */
  hover?: 'find' | 'mark';
}

export interface Description {
  structures: StructureEntry[];
  layers: Layer[];
  marks: Mark[];
  /** What marks are drawn with. */
  look: Pick<Look, 'shading' | 'halftone'>;
  highlight?: string;
  focusOn?: string;
  /** Changes whenever a CSS colour such as `currentColor` has. */
  theme?: number;
  view: ViewSettings;
}

/** What has been read from an entry's source. */
export interface LoadedFile {
  /** The model on show, or all of them. None for a mark. */
  structures: Structure[];
  model: number | 'all';
  /** Of a trajectory's frame, in picoseconds. */
  time?: number;
  /** Whatever a mark's reader gave. */
  data?: unknown;
  /** The file and its assembly. It is the same object from model to model. */
  subject: object;
}
