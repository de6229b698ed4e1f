import type { FoundContact } from '../../analysis/contacts/contacts.js';
import type { Work } from '../../base/work.js';
import type { Mark } from '../../description/tags.js';
import { basesOf } from '../../scene/atoms/groups.js';
import type { Selector } from '../../scene/members/selector.js';
import type { Stage } from '../../scene/phases.js';
import type { Extent } from '../../scene/shapes/extent.js';
import { drawsSegments } from '../../scene/styles/index.js';
import { ION, NUCLEIC, type Mask } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';
import { contactsBetween, touchingAtoms } from '../contacts/lines.js';
import { BASE_ATOM } from './close-up-look.js';
import { ligandOf } from './ligand.js';
import { near } from './near.js';
import { stickAtoms } from './sticks.js';

/** The parts of a site in one member, each as the atoms that are drawn of it. */
interface Parts {
  ligand: Mask;
  /** The residues that make a contact or a covalent bond, with the waters of bridges. */
  partners: Mask;
  /** The other residues near the ligand. */
  neighbours: Mask;
  ions: Mask;
  /** The atoms that make those contacts and bonds. */
  touching: Mask;
  /** The atoms that a close-up never cuts away, and the first four parts together. */
  kept: Mask;
  drawn: Mask;
  /** What the base drawing leaves to the site: the ligand, a cartoon's bases, and residues in no chain. */
  loose: Mask;
}

export interface Site {
  /** All of the ligand's atoms in each member, and where they are in the first copy. */
  ligand: Mask[];
  extent: Extent;
  /** The atoms that can form the site. A member that is another ligand, or another protein, has none. */
  receptor: Mask[];
  /** The ligands of other structures that lie in the same site, to be compared with this one. */
  otherLigands: Mask[];
  contacts: FoundContact[];
  parts: Parts[];
}

/** An ion within this many ångströms of the ligand is part of the figure, and so are the ion's contacts. */
const ION_REACH = 3;
/** The longest covalent bond between a ligand and a chain, that of two sulfurs. */
const BOND_REACH = 2.1;
/**
 * Another molecule within this many ångströms is in the ligand's place, as a crystal's ligand is when it is docked
 * again.
 */
const SAME_PLACE = 1;

/**
 * A ligand in the same structure as a polymer binds that polymer. A ligand alone in its structure binds any polymer in
 * the scene.
 */
function* receptorOf(selector: Selector, bases: Mask[], ligand: Mask[]): Work<Mask[]> {
  const polymers = (yield* selector.masks('polymer'))!;
  const water = (yield* selector.masks('water'))!;
  const none = (yield* selector.masks('none'))!;
  const hasPolymer = polymers.map((mask, i) => mask.some((isIn, atom) => isIn && bases[i][atom] && !ligand[i][atom]));
  const hasBoth = hasPolymer.map((has, i) => has && ligand[i].includes(1));
  const receptor: Mask[] = [];
  for (const [i, takesPart] of (hasBoth.includes(true) ? hasBoth : hasPolymer).entries()) {
    const dry = selector.without(takesPart ? bases[i] : none[i], water[i]);
    receptor.push(selector.without(dry, ligand[i]));
  }
  if (hasBoth.includes(true)) return receptor;
  const displaced = yield* near(selector, ligand, receptor, `byres (not polymer) within ${SAME_PLACE} of subject`);
  for (const [i, mask] of displaced.entries()) receptor[i] = selector.without(receptor[i], mask);
  return receptor;
}

const union = (...masks: Mask[]): Mask => masks[0].map((_, atom) => +masks.some((mask) => mask[atom]));

function* partsOf(structure: Structure, ligand: Mask, nearby: Mask, touching: Mask, hasSlabs: boolean): Work<Parts> {
  const { atomNames, atomResidues, conformer, kinds, names } = structure.model;
  const residues = new Set(atomResidues.filter((_, atom) => touching[atom]));
  const where = (test: (atom: number, residue: number) => unknown) =>
    conformer.map((isIn, atom) => +!!(isIn && !ligand[atom] && test(atom, atomResidues[atom])));
  const isIon = (residue: number) => kinds[residue] === ION;
  const isLoose = (atom: number, residue: number) =>
    kinds[residue] === NUCLEIC ? hasSlabs && BASE_ATOM.test(names[atomNames[atom]]) : kinds[residue] > NUCLEIC;

  const ions = where((atom, residue) => isIon(residue) && (nearby[atom] || residues.has(residue)));
  const partners = yield* stickAtoms(
    structure,
    where((_, residue) => !isIon(residue) && residues.has(residue)),
    touching,
  );
  const others = where((atom, residue) => nearby[atom] && !isIon(residue) && !residues.has(residue));
  const neighbours = yield* stickAtoms(structure, others, touching);
  const sticks = yield* stickAtoms(structure, ligand);
  const kept = union(sticks, partners, ions);
  const loose = union(
    ligand,
    where((atom, residue) => isLoose(atom, residue) && (nearby[atom] || residues.has(residue))),
  );
  return { loose, ligand: sticks, partners, neighbours, ions, touching, kept, drawn: union(kept, neighbours) };
}

/** Finds what a site's figure shows; `undefined`, after a warning, if there is no such site. */
export function* findSite({ select, within, kinds }: Mark<'site'>, { selector }: Stage): Work<Site | undefined> {
  const { memo, members } = selector;
  if (!members.length) return undefined;
  const bases = yield* basesOf(selector);
  const ligand = yield* ligandOf(selector, bases, select);
  const extent = ligand && (yield* selector.extent(ligand, { everyCopy: false }));
  if (!extent) return undefined;

  const receptor = yield* receptorOf(selector, bases, ligand);
  const nearby = yield* near(selector, ligand, receptor, `byres all within ${within} of subject`);
  const ions = yield* near(selector, ligand, receptor, `ion within ${ION_REACH} of subject`);
  const from = ligand.map((mask, i) => selector.either(mask, ions[i]));
  const contacts = yield* contactsBetween(selector, from, receptor, kinds);
  const parts: Parts[] = [];
  const inContact = touchingAtoms(selector, contacts);
  const bonding = `(polymer and not hydro) within ${BOND_REACH} of (subject and not hydro)`;
  const bonded = yield* near(selector, ligand, receptor, bonding);
  const touching = inContact.map((mask, i) => selector.either(mask, bonded[i]));
  for (const [i, { structure, entry }] of members.entries()) {
    parts.push(yield* memo.run(partsOf, structure, ligand[i], nearby[i], touching[i], drawsSegments(entry.look)));
  }
  const others = bases.map((base, i) => selector.without(selector.without(base, receptor[i]), ligand[i]));
  const otherLigands = yield* near(selector, ligand, others, `byres ligand within ${within} of subject`);
  return { ligand, extent, receptor, otherLigands, contacts, parts };
}
