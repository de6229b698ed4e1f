/** A site's usual figure leaves out what would hide its contacts. */
import { group, sum } from 'd3-array';
import { distance } from '../../math/vectors.js';
import { samplePoints } from '../../scene/camera/framing.js';
import type { Selector } from '../../scene/members/selector.js';
import { NUCLEIC, PROTEIN, type Mask, type Model } from '../../structure/model.js';
import { BASE_ATOM } from './close-up-look.js';
import type { Site } from './find-site.js';
import { residuesNear } from './residues.js';
import { PHOSPHATE } from './sticks.js';

type Parts = Site['parts'][number];

/** A site with fewer residues in contact than this would show no pocket, so it keeps `LINING` of its neighbours. */
const MIN_PARTNERS = 2;
const LINING = 3;
/** A residue packs against the ligand by its pairs of atoms within this many ångströms. */
const PACKING = 4.5;
/** The atoms of an amino acid's backbone, with their hydrogens. */
const BACKBONE_ATOM = /^(N|CA|C|O|OXT|O[TC][12]|HN?|HT?[123])$/;
/** The atom of a nucleotide's sugar that carries the base. */
const BASE_FOOT = /^C1['*]$/;

/** For each member, the atoms of the neighbours in a chain, but for any few that pack best against the ligand. */
function idleNeighbours({ members }: Selector, { parts, extent }: Site): number[][] {
  const ligand = samplePoints(extent);
  const [partners, neighbours] = (['partners', 'neighbours'] as const).map((part) =>
    members.flatMap((member, index) =>
      residuesNear(member, parts[index][part], extent, PACKING).map((residue) => ({ ...residue, index })),
    ),
  );
  const leftOut = neighbours
    .filter(({ residue }) => residue.kind === 'protein' || residue.kind === 'nucleic')
    .map(({ points, ...residue }) => ({
      ...residue,
      pairs: sum(points, (point) => ligand.filter((atom) => distance(atom, point) < PACKING).length),
    }))
    .sort((a, b) => b.pairs - a.pairs)
    .slice(partners.length < MIN_PARTNERS ? LINING : 0);
  return parts.map((_, index) => leftOut.flatMap((residue) => (residue.index === index ? residue.atoms : [])));
}

/** The piece of a residue that an atom is in, if that piece can be left out. */
function pieceOf({ names, atomNames, atomResidues, kinds, residueNames }: Model, atom: number): string | undefined {
  const [name, residue] = [names[atomNames[atom]], atomResidues[atom]];
  if (kinds[residue] === NUCLEIC) return PHOSPHATE.test(name) ? 'phosphate' : BASE_ATOM.test(name) ? 'base' : 'sugar';
  // Proline's side chain is part of its backbone.
  const hasSideChain = kinds[residue] === PROTEIN && names[residueNames[residue]] !== 'PRO';
  return hasSideChain && !BACKBONE_ATOM.test(name) ? 'side chain' : undefined;
}

/** Of a residue's drawn atoms, those in pieces that make no contact. */
export function idleAtoms(model: Model, atoms: number[], touching: Mask): number[] {
  const active = new Set([undefined, ...atoms.filter((atom) => touching[atom]).map((atom) => pieceOf(model, atom))]);
  const isFoot = (atom: number) => active.has('base') && BASE_FOOT.test(model.names[model.atomNames[atom]]);
  return atoms.filter((atom) => !active.has(pieceOf(model, atom)) && !isFoot(atom));
}

/** `singled` has the atoms that the page has coloured, which all stay. */
function paredParts(model: Model, parts: Parts, unwanted: number[], singled: Mask): Parts {
  const { atomResidues, kinds, names, atomNames, residueStarts, conformer } = model;
  const leftOut = new Set(unwanted.filter((atom) => !singled[atom]));
  const added = new Set<number>();
  const partners = [...parts.partners.keys()].filter((atom) => parts.partners[atom]);
  for (const [residue, atoms] of group(partners, (atom) => atomResidues[atom])) {
    const idle = idleAtoms(model, atoms, parts.touching).filter((atom) => !singled[atom]);
    for (const atom of idle) leftOut.add(atom);
    // An amide's one bond alone would not read as a piece of backbone.
    for (let atom = residueStarts[residue]; idle.length && atom < residueStarts[residue + 1]; atom++)
      if (conformer[atom] && names[atomNames[atom]] === 'C') added.add(atom);
  }
  const without = (mask: Mask) => mask.map((isIn, atom) => +(isIn && !leftOut.has(atom)));
  const changed = (mask: Mask) => without(mask).map((isIn, atom) => isIn | +added.has(atom));
  const neighbours = without(parts.neighbours);
  return {
    ...parts,
    neighbours,
    loose: without(parts.loose),
    partners: changed(parts.partners),
    kept: changed(parts.kept).map((isIn, atom) => isIn | (neighbours[atom] & +(kinds[atomResidues[atom]] <= NUCLEIC))),
    drawn: changed(parts.drawn),
  };
}

/** A site with fewer neighbours, and with only those pieces of its other residues that make contacts. */
export function pared(selector: Selector, site: Site, singled: Mask[]): Site {
  const idle = idleNeighbours(selector, site);
  const parts = selector.members.map(({ structure }, i) =>
    selector.memo.call(paredParts, structure.model, site.parts[i], idle[i], singled[i]),
  );
  return { ...site, parts };
}
