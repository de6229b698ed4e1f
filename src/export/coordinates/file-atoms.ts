/** What the writers of mmCIF and PDB are given. */
import type { SceneMember } from '../../scene/members/member.js';

export interface FileAtom {
  name: string;
  /** Blank for a bead. */
  element: string;
  altLoc: string;
  position: number[];
  occupancy: number;
  bFactor: number;
  /** Formal. */
  charge: number;
  residue: FileResidue;
}

/** One copy of one chain. A writer gives it an id that no other has. */
export interface FileChain {
  /** The id in its own file. */
  id: string;
  /** Whether that is a segment's id, which CHARMM writes in place of a chain's. */
  isSegment: boolean;
  member: SceneMember;
}

export interface FileResidue {
  name: string;
  number: number;
  insertionCode: string;
  chain: FileChain;
  /** Only in a polymer: the same for all its residues. A file can have two of one id. */
  polymer?: number;
  /** Whether the backbone goes on from the residue before. */
  isJoined: boolean;
  /** Whether programs know its bonds by its name. */
  isStandard: boolean;
  /** As in `Model.regions`. */
  region: number;
  atoms: FileAtom[];
}

/** 0 is a metal's coordination. */
export type FileBond = [from: FileAtom, to: FileAtom, order: number];

export interface FileModel {
  residues: FileResidue[];
  bonds: FileBond[];
}

export interface ShownAtoms {
  title: string;
  isPredicted: boolean;
  /** All have the same atoms and the same chains. */
  models: FileModel[];
}

/** Whether programs know a bond by the names of its residues. */
export const isImplied = ([from, to, order]: FileBond): boolean =>
  from.residue.isStandard && to.residue.isStandard && order > 0 && !(from.element === 'S' && to.element === 'S');

export const recordOf = ({ polymer, isStandard }: FileResidue): string =>
  polymer !== undefined && isStandard ? 'ATOM' : 'HETATM';

/** The residues of each helix, or of each strand. */
export function runsOf({ residues }: FileModel, region: number): FileResidue[][] {
  const runs: FileResidue[][] = [];
  residues.forEach((residue, index) => {
    if (residue.region !== region) return;
    if (residue.isJoined && residues[index - 1].region === region) runs.at(-1)!.push(residue);
    else runs.push([residue]);
  });
  return runs;
}
