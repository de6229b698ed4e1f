/** What a reader takes from a file: all its models, before any chemistry. Names are indices into `ParsedFile.names`. */
import type { Sequences } from './model.js';

export const atomColumns = (rows: number) => ({
  positions: new Float32Array(3 * rows),
  elements: new Uint8Array(rows),
  atomNames: new Uint32Array(rows),
  bFactors: new Float32Array(rows),
  occupancies: new Float32Array(rows),
  altLocs: new Uint8Array(rows),
  /** What `ParsedFile.connections` call each atom. */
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

/** `Model` describes the columns that only some files have. */
export type AtomColumns = ReturnType<typeof atomColumns> & { charges?: Float32Array; fileOrder?: Uint32Array };
export type ResidueColumns = ReturnType<typeof residueColumns>;

/** Bits of `flags`. */
export const HETERO = 1;
export const AFTER_TER = 2;
/** Part of a docked pose, and so a ligand whatever its name. */
export const POSE = 4;
/** Has the second oxygen of a chain's end. `tracePolymers` sets this one. */
export const TERMINAL = 8;
/** The last letter of its name stands right before the chain's id, and may be the first of that. */
export const TOUCHES_CHAIN = 16;
/** Some of its elements were guessed from names. */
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
  /** Author's chain ids, or segments if `bySegment`. Without any, all chains. */
  chains: number[];
  bySegment?: boolean;
  areMates?: boolean;
  /** Each copy takes one matrix from each list, multiplied in this order. Expanded only if the assembly is shown. */
  operators(): number[][][];
}

/** What a file says of its crystal. Any of it may be missing. */
export interface CrystalRecords {
  /** a, b, c, α, β and γ. */
  cell: number[];
  spaceGroup: string;
  /** Such as `-x,y+1/2,-z`. */
  operators: string[];
  /** Three rows of four numbers, which take coordinates to fractions of the cell. */
  scale: number[];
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
  /** The same lists, for residues with aromatic bonds, which have the order `AROMATIC` here and 1 there. */
  aromaticTemplates: Map<number, number[]>;
  /** For a model's index: serial, serial and order of each bond. */
  connections: Map<number, number[]>;
  /** Whether the file lists every bond, so that none is to be guessed from distances. */
  listsAllBonds?: boolean;
  /** Whether it is a simulation's topology. That has no positions, and any bonds that it lists lack only their orders. */
  isTopology?: boolean;
  /** For a model's index, its cell: three lengths and three angles, or x, y, z of three edges. It holds until the next. */
  boxes: Map<number, number[]>;
  assemblies: Map<string, ChainCopies[]>;
  sequences: Sequences;
  /** The name of each chain's molecule, by the chain's id. */
  molecules: Map<string, string>;
  crystal: CrystalRecords;
  /** For a model's index: its named values. */
  properties: Map<number, [name: string, value: string][]>;
  /** Whether its models should all be of one molecule, as in PDB, and whether they turn out not to be. */
  isEnsemble?: boolean;
  mixesMolecules?: boolean;
  /** What the file says of its own origin, if anything. */
  experimental?: boolean;
  predicted?: boolean;
  /** For a model from a zip: how many that has. */
  jobSize?: number;
  /** Where AlphaFold DB has its predicted aligned errors. */
  errorsUrl?: string;
  /** Whether it has a crystal's cell or a simulation's box, which predictions lack. */
  hasCell?: boolean;
}

/** The order that readers give an aromatic or delocalised bond. */
export const AROMATIC = 4;

/** One number for a residue's address. Keys of one chain are ordered as their residues' numbers are. */
export const residueKey = (chain: number, number: number, insertionCode: number): number =>
  (chain * 2 ** 22 + number) * 128 + insertionCode;

/** The key under which the ranges and links of a file know a residue. */
export function keyOf(parsed: ParsedFile, residues: ResidueColumns, residue: number): number {
  return parsed.keyedByLabel
    ? residueKey(residues.segments[residue], residues.labelNumbers[residue], 0)
    : residueKey(residues.chainNames[residue], residues.residueNumbers[residue], residues.insertionCodes[residue]);
}
