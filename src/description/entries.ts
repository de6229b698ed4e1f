/** What a tag adds to a description: a structure, a layer, a step, or a mark. */
import type { Address } from '../formats/io/download.js';
import type { ReadOptions, StructureSource } from '../formats/structure/read.js';
import type { Structure } from '../structure/structure.js';
import type { CONTENT_ATTRIBUTES, READING_ATTRIBUTES } from './attributes.js';
import type { Corner } from './keywords.js';
import type { Look } from './look.js';
import type { Values } from './values.js';

/** Identifies an entry, and stays the same from one description to the next. */
export type Id = number;

/** A file to open: its address, or else its content. A new object is read again, even if its fields are the same. */
export interface FileSource {
  address?: Address;
  data?: StructureSource;
  /** Reads a structure that is more than one file, such as a folder. The address then only names it. */
  open?(options: ReadOptions): Promise<Structure>;
}

/** A source as the readers of trajectories, maps and tables take it. Only a structure is fetched by its id. */
export const inputOf = ({ address, data }: FileSource) => (address && 'url' in address ? address : data!);

/** For one call of `load`, in place of the attributes of the same names. */
export interface LoadOptions extends Pick<ReadOptions, 'format' | 'assembly' | 'secondaryStructure'> {
  /** Counted from 1. */
  model?: number | 'all';
}

/** The options for reading a source. */
export interface FileOptions extends Values<typeof READING_ATTRIBUTES> {
  /** Its frames replace the file's models. A new object is read again. */
  trajectory?: FileSource;
  /** A prediction's errors and scores. */
  confidence?: FileSource[];
}

/** The range or the categories of the values under one title of a legend. */
export interface KeyValues {
  title: string;
  range?: number[];
  categories?: string[];
}

/** What an entry takes from the other panels of a sheet, so that one thing has one colour in all. A colour is 0xRRGGBB. */
export interface SharedColors {
  /** The colour that tells a structure apart from others. */
  tint?: number;
  /** By the index of the chain: its colour under the schemes `chain` and `molecule`. */
  chains?: number[];
  molecules?: number[];
  /** Whether some panel colours it by chain. A lone chain and the sides of an interface then have those colours too. */
  isByChain?: boolean;
  /** The colours of the carbons of residues that a close-up is about, by the residue's index. */
  carbons?: Record<number, number | undefined>;
  /** Whether it is one of a series, whose ligands have one colour whatever their elements. */
  isInSeries?: boolean;
  values?: KeyValues[];
}

export interface Entry {
  id: Id;
  source?: FileSource;
  options?: FileOptions;
  /** Whether a download waits until the box is near the viewport. */
  isLazy?: boolean;
  /** A hidden entry keeps its file, and a structure may be aligned to it, but it is otherwise ignored. */
  isHidden?: boolean;
  shared?: SharedColors;
}

export interface StructureEntry extends Entry, Values<typeof CONTENT_ATTRIBUTES> {
  type: 'structure';
  /** Its word in selections: the page's `name`, or else `main`, `structure2` and so on. */
  name: string;
  /** Whether the page gave it that name. */
  isNamed?: boolean;
  look: Look;
  /** Its index into the colours that tell structures apart. By default, its place in the list. */
  rank?: number;
  /** The atoms of other structures to superpose it on; blank for the first structure's polymer. */
  alignTo?: string;
  alignOn?: string;
}

export interface LayerEntry extends Entry {
  type: 'layer';
  label?: string;
  select?: string;
  border?: string;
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

/** What the code outside `marks/` may know of a mark. That code asks for these traits, and never for a mark's type. */
export interface MarkTraits {
  /** The places that position the mark, if any. */
  places?: NamedPlace[];
  /** Where the mark puts text, if anywhere: in its tag's box, on many labels, in a legend or on a scale bar. */
  writes?: 'tag' | 'labels' | 'legend' | 'bar';
  /** The corner of the box that a legend or a scale bar is in. */
  corner?: Corner;
  /** The length that a scale bar is asked to show, in ångströms. */
  barLength?: number;
  /** Whether its label is the HTML inside its tag. */
  showsContent?: boolean;
  /** Whether its labels are plain text in the page's ink, and not dark on white. */
  hasPlainLabels?: boolean;
  /** Whether each label takes on the colour of what it names. */
  tintsLabels?: boolean;
  /** Whether the automatic view is of what it finds, as a rule from close by. */
  isCloseUp?: boolean;
  /** Whether it gives the side chains round a ligand sticks and colours, so that no other mark should. */
  drawsPocket?: boolean;
}

/** A mark is any child that is not a structure, a layer or a step. */
export interface MarkEntry extends Entry, MarkTraits {
  /** The layer, structure or map whose tag encloses the mark's tag. */
  parentId?: Id;
}
