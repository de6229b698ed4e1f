/** What OpenChemLib finds in a formula: its rings, its stereocentres, and flat coordinates. */
import type { Molecule, MoleculeInventCoordinatesOptions } from 'openchemlib';
import { neighboursIn, type Formula } from '../../../analysis/formula/formula.js';
import { perpendicular } from '../../../math/vectors.js';
import { isMetal, NITROGEN, OXYGEN } from '../../../structure/elements.js';
import { lengthBetween, type Leader, type Point } from '../../plane.js';
import { middleOf, sideOf } from '../geometry.js';

export type MoleculeClass = typeof Molecule;

export interface Graph extends Formula {
  neighbours: number[][];
  /** The rings of up to seven atoms, each in the order of its bonds, the aromatic ones first. */
  rings: number[][];
  /** For each atom and each bond, the size of its smallest ring, or 0. */
  atomRings: number[];
  bondRings: number[];
  stereocentres: number[];
  /** Across each double bond that is cis or trans: four atoms in a row, and whether the outer two are on one side. */
  torsions: { row: number[]; isCis: boolean }[];
}

/** The library leaves a metal's dative bonds out of rings. With `closesRings`, it is given them as plain bonds. */
function moleculeOf(Molecule: MoleculeClass, { atoms, bonds }: Formula, closesRings: boolean): Molecule {
  const molecule = new Molecule(atoms.length, bonds.length);
  for (const { element, charge, position } of atoms) {
    const atom = molecule.addAtom(element);
    molecule.setAtomCharge(atom, charge);
    molecule.setAtomX(atom, position.x);
    molecule.setAtomY(atom, position.y);
    molecule.setAtomZ(atom, position.z);
  }
  const metal = closesRings ? Molecule.cBondTypeSingle : Molecule.cBondTypeMetalLigand;
  const types = [metal, Molecule.cBondTypeSingle, Molecule.cBondTypeDouble, Molecule.cBondTypeTriple];
  for (const { from, to, order } of bonds) {
    const isOnMetal = isMetal(atoms[from].element) || isMetal(atoms[to].element);
    molecule.setBondType(molecule.addBond(from, to), types[isOnMetal ? 0 : order]);
  }
  molecule.ensureHelperArrays(Molecule.cHelperParities);
  return molecule;
}

function torsionsOf({ atoms, bonds }: Formula, neighbours: number[][]): Graph['torsions'] {
  return bonds.flatMap(({ from, to, order }) => {
    if (order !== 2) return [];
    const axis = atoms[to].position.minus(atoms[from].position).normalizeMe();
    const armOf = (atom: number, end: number) => perpendicular(axis, atoms[atom].position.minus(atoms[end].position));
    const beside = (end: number) =>
      neighbours[end].filter((atom) => atom !== from && atom !== to && !isMetal(atoms[atom].element));
    return beside(from).flatMap((a) =>
      beside(to).map((b) => ({ row: [a, from, to, b], isCis: armOf(a, from).dot(armOf(b, to)) > 0 })),
    );
  });
}

/** How many of the `torsions` a layout has the wrong way round. */
export const wrongTorsions = ({ torsions }: Graph, points: Point[]): number =>
  torsions.filter(({ row: [a, from, to, b], isCis }) => {
    const line: Leader = [points[from], points[to]];
    return sideOf(line, points[a]) * sideOf(line, points[b]) > 0 !== isCis;
  }).length;

/** By how many bonds a ring's farthest atom is farther from its middle than its nearest. */
export function distortionOf(ring: number[], points: Point[]): number {
  const middle = middleOf(ring.map((atom) => points[atom]));
  const radii = ring.map((atom) => lengthBetween(middle, points[atom]));
  return Math.max(...radii) - Math.min(...radii);
}

export function graphOf(Molecule: MoleculeClass, formula: Formula): Graph {
  const { atoms, bonds } = formula;
  const molecule = moleculeOf(Molecule, formula, false);
  const neighbours = neighboursIn(formula);
  const set = molecule.getRingSet();
  const rings = Array.from({ length: set.getSize() }, (_, ring) => ring)
    .sort(
      (a, b) => +set.isAromatic(b) - +set.isAromatic(a) || +(set.getRingSize(b) === 6) - +(set.getRingSize(a) === 6),
    )
    .map((ring) => [...set.getRingAtoms(ring)]);

  /** An amine turns inside out, and the two oxygens of a phosphate differ only on paper. */
  function keepsHand(atom: number): boolean {
    const { element } = atoms[atom];
    const oxygens = neighbours[atom].filter(
      (other) => atoms[other].element === OXYGEN && neighbours[other].length === 1,
    );
    // The corners of a symmetrical cage have no choice.
    if (molecule.isAtomParityPseudo(atom) && molecule.getAtomRingBondCount(atom) > 2) return false;
    return !isMetal(element) && oxygens.length < 2 && (element !== NITROGEN || neighbours[atom].length === 4);
  }
  const parities = [Molecule.cAtomParity1, Molecule.cAtomParity2];
  const sided = [Molecule.cBondParityEor1, Molecule.cBondParityZor2];
  return {
    ...formula,
    torsions: torsionsOf(
      { atoms, bonds: bonds.filter((_, bond) => sided.includes(molecule.getBondParity(bond))) },
      neighbours,
    ),
    neighbours,
    rings,
    atomRings: atoms.map((_, atom) => molecule.getAtomRingSize(atom)),
    bondRings: bonds.map((_, bond) => molecule.getBondRingSize(bond)),
    stereocentres: [...atoms.keys()].filter(
      (atom) => parities.includes(molecule.getAtomParity(atom)) && neighbours[atom].length > 2 && keepsHand(atom),
    ),
  };
}

export interface Attempt extends MoleculeInventCoordinatesOptions {
  closesRings?: boolean;
  /** Atoms whose places are given. */
  fixed?: Map<number, Point>;
}

/** A place for each atom, in lengths of a bond. Double bonds are cis or trans as they are in space. */
export function inventedPoints(Molecule: MoleculeClass, formula: Formula, attempt: Attempt): Point[] {
  const { closesRings = false, fixed, ...options } = attempt;
  const molecule = moleculeOf(Molecule, formula, closesRings);
  for (const [atom, { x, y }] of fixed ?? []) {
    molecule.setAtomX(atom, x);
    molecule.setAtomY(atom, y);
    molecule.setAtomMarker(atom, true);
  }
  // New coordinates would have it find the parities again, from them.
  molecule.setParitiesValid(0);
  molecule.inventCoordinates({ ...options, keepMarkedAtomCoordinates: !!fixed });
  const points = formula.atoms.map((_, atom) => ({ x: molecule.getAtomX(atom), y: molecule.getAtomY(atom) }));
  const lengths = formula.bonds.map(({ from, to }) => lengthBetween(points[from], points[to])).sort((a, b) => a - b);
  const unit = lengths[lengths.length >> 1] || 1;
  return points.map(({ x, y }) => ({ x: x / unit, y: y / unit }));
}
