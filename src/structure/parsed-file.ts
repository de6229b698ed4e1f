/** What a reader takes from a file: all its models, before any chemistry. Names are indices into `ParsedFile.names`. */
import type { Sequences } from './model.js';

export const atomColumns = (rows: number) => ({
  positions: new Float32Array(3 * rows),
  elements: new Uint8Array(rows),
  atomNames: new Uint32Array(rows),
  bFactors: new Float32Array(rows),
  occupancies: new Float32Array(rows),
  altLocs: new Uint8Array(rows),
  /** The serial numbers by which `ParsedFile.connections` refer to atoms. */
  serials: new Uint32Array(rows),
});

export const residueColumns = (rows: number) => ({
  /** Each residue's first atom, counted from the start of its model. */
  firstAtoms: new Uint32Array(rows),
  residueNames: new Uint32Array(rows),
  residueNumbers: new Int32Array(rows),
  insertionCodes: new Uint8Array(rows),
  chainNames: new Uint32Array(rows),
  /** PDB's segment id, or mmCIF's `label_asym_id`. */
  segments: new Uint32Array(rows),
  /** mmCIF's `label_seq_id`. */
  labelNumbers: new Int32Array(rows),
  flags: new Uint8Array(rows),
});

/** Only some files have `charges` and `fileOrder`, which `Model` describes. */
export type AtomColumns = ReturnType<typeof atomColumns> & { charges?: Float32Array; fileOrder?: Uint32Array };
export type ResidueColumns = ReturnType<typeof residueColumns>;

/** Bits of `flags`. */
export const HETERO = 1;
export const AFTER_TER = 2;
/** The residue is part of a docked pose, and so a ligand whatever its name. */
export const POSE = 4;
/** The residue has the second oxygen of a C-terminus. `tracePolymers` sets this bit, and not a reader. */
export const TERMINAL = 8;
/** The last letter of the residue's name stands right before the chain id, and may really be that id's first letter. */
export const TOUCHES_CHAIN = 16;
/** Some of the residue's elements were guessed from atom names. */
export const GUESSED = 32;

/** Consecutive rows of one model. A model has several runs where a file interleaves its models. */
export type RowRun = [firstAtom: number, endAtom: number, firstResidue: number, endResidue: number];

/** A helix or strand, between two `residueKey`s. */
export interface Range {
  region: number;
  first: number;
  last: number;
}

/** An atom, as `struct_conn` names it. */
export type AtomAddress = [residueKey: number, atomName: number, altLoc: number];

/** Some chains, and where an assembly puts them. */
export interface ChainCopies {
  /** The author's chain ids, or segments if `bySegment`. An empty list means all chains. */
  chains: number[];
  bySegment?: boolean;
  areMates?: boolean;
  /** Each copy takes one matrix from each list, multiplied in this order. Expanded only if the assembly is shown. */
  operators(): number[][][];
}

/** A file's crystallographic records, any of which may be missing. */
export interface CrystalRecords {
  /** a, b, c, α, β and γ. */
  cell: number[];
  spaceGroup: string;
  /** Such as `-x,y+1/2,-z`. */
  operators: string[];
  /** Three rows of four numbers, which take Cartesian coordinates to fractional ones. */
  scale: number[];
  /** Three such rows for each Cartesian operator of non-crystallographic symmetry whose copy is not marked as given. */
  ncs?: number[][];
}

export interface ParsedFile {
  title: string;
  warnings: string[];
  /** Index 0 is the blank name. */
  names: string[];
  atoms: AtomColumns;
  residues: ResidueColumns;
  models: RowRun[][];
  ranges: Range[];
  /** Whether residue keys are made of mmCIF's labels, not of the author's ids and numbers. */
  keyedByLabel?: boolean;
  links: [AtomAddress, AtomAddress, order: number][];
  /** For a residue name: atom name, atom name and order of each bond. */
  templates: Map<number, number[]>;
  /**
   * The same lists for residues with aromatic bonds. Such a bond has the order `AROMATIC` here, and 1 in `templates`.
   */
  aromaticTemplates: Map<number, number[]>;
  /** For a model's index: serial, serial and order of each bond. */
  connections: Map<number, number[]>;
  /** Whether the file lists every bond, so that none is to be guessed from distances. */
  listsAllBonds?: boolean;
  /**
   * Whether the file is a simulation's topology, which has no positions. If one lists bonds, it lists all, without
   * orders.
   */
  isTopology?: boolean;
  /**
   * The cell at a model's index: three lengths and three angles, or x, y, z of three edges. A cell also applies to the
   * models that follow, up to the next entry.
   */
  boxes: Map<number, number[]>;
  assemblies: Map<string, ChainCopies[]>;
  sequences: Sequences;
  /** The name of each chain's molecule, by the chain's id. */
  molecules: Map<string, string>;
  /** The name of each small molecule, by its residue's name. */
  compounds: Map<string, string>;
  crystal: CrystalRecords;
  /** For a model's index: that model's named values. */
  properties: Map<number, [name: string, value: string][]>;
  /** Whether the format expects all models to be of one molecule, as PDB does, and whether they turn out not to be. */
  isEnsemble?: boolean;
  mixesMolecules?: boolean;
  /** Whether the models are the copies of one assembly. */
  areModelsCopies?: boolean;
  /** Whether the file says that it comes from an experiment, or from a prediction. */
  experimental?: boolean;
  predicted?: boolean;
  /** For a model's index: ModelCIF's pLDDT, by the `residueKey` of each residue's labels. Only repairs read it. */
  listedPlddt?: Map<number, Map<number, number>>;
  /** For a model from a prediction job's zip or folder: the number of models there, and its own file's path in it. */
  jobSize?: number;
  fileInJob?: string;
  /** The URL of the predicted aligned errors in AlphaFold DB. */
  errorsUrl?: string;
  /** Whether the file has a crystal's cell or a simulation's box, which predictions lack. */
  hasCell?: boolean;
}

/** The order that readers give an aromatic or delocalised bond. */
export const AROMATIC = 4;

/** One number for a residue's address. Keys of one chain are ordered as their residues' numbers are. */
export const residueKey = (chain: number, number: number, insertionCode: number): number =>
  (chain * 2 ** 22 + number) * 128 + insertionCode;

/** The key by which a file's `ranges` and `links` refer to a residue. */
export function keyOf(parsed: ParsedFile, residues: ResidueColumns, residue: number): number {
  return parsed.keyedByLabel
    ? residueKey(residues.segments[residue], residues.labelNumbers[residue], 0)
    : residueKey(residues.chainNames[residue], residues.residueNumbers[residue], residues.insertionCodes[residue]);
}
