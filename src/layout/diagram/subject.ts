/** What a diagram shows of a scene: a ligand's formula, and its links to what lies round it. */
import { markAromaticRings } from '../../analysis/contacts/aromatic.js';
import { bondedAtoms } from '../../analysis/contacts/atoms.js';
import type { Body } from '../../analysis/contacts/bodies.js';
import type { ContactEnd, FoundContact } from '../../analysis/contacts/contacts.js';
import { CONTACT_KINDS, DEFAULT_CONTACT_KINDS, type ContactKind } from '../../analysis/contacts/kind-names.js';
import { formulaOf, neighboursIn, type Formula } from '../../analysis/formula/formula.js';
import { StructureError } from '../../base/error.js';
import { shortened } from '../../base/shortened.js';
import { attempt, type Work } from '../../base/work.js';
import type { Id } from '../../description/entries.js';
import { CHILD_TAGS, type Mark } from '../../description/tags.js';
import { worthDrawing } from '../../marks/contacts/lines.js';
import { findSite, type Site } from '../../marks/site/find-site.js';
import { transform } from '../../math/matrix.js';
import { distance, vectorAt } from '../../math/vectors.js';
import { transformsOf, type SceneMember } from '../../scene/members/member.js';
import type { Scene } from '../../scene/scene.js';
import { CARBON, HYDROGEN, isMetal } from '../../structure/elements.js';
import { indicesOf } from '../../structure/model.js';
import type { Atom } from '../../structure/structure.js';

/** The most atoms of a ligand, besides hydrogens: a peptide of some twenty residues. */
const MAX_ATOMS = 160;

/** In ångströms. No two heavy atoms have a shorter bond. */
const MIN_BOND = 0.9;

export type LinkKind = ContactKind | 'covalent';

/** An atom of a residue, a water or an ion. */
export interface PartnerAtom extends Atom {
  /** The id of its structure's entry. */
  entry: Id;
  /** The same for all atoms of its residue, in every pose. */
  key: string;
}

/** One line of a diagram. A water bridge is two. */
export interface Link {
  kind: LinkKind;
  /** An atom or a ring of the formula, by its indices; or else a water or an ion. */
  from: number[] | PartnerAtom;
  to: PartnerAtom;
  /** In ångströms. */
  length: number;
}

export interface BoundLigand {
  member: SceneMember;
  /** The index of the part whose first copy it is in. */
  part: number;
  formula: Formula;
  links: Link[];
}

const SHOWS_NOTHING = 'There is no ligand to draw a diagram of. To choose one, add a <protein-site> with a select.';

export const siteIn = ({ description }: Scene): Mark<'site'> | undefined =>
  description.marks.find((mark): mark is Mark<'site'> => mark.type === 'site' && !mark.isHidden);

/**
 * The scene's site, or that of its likeliest ligand. There is room for every kind of contact, unless the site names
 * some.
 */
function* siteOf(scene: Scene): Work<Site | undefined> {
  const given = siteIn(scene);
  const mark = given ?? CHILD_TAGS['protein-site'].toEntry({ id: 0, values: {} }, scene.description.structures[0]);
  const namesKinds = mark.kinds !== DEFAULT_CONTACT_KINDS.join(' ');
  const kinds = namesKinds ? mark.kinds : CONTACT_KINDS.join(' ');
  const site = yield* findSite({ ...mark, kinds }, { ...scene, selector: scene.selector.apart(true) });
  if (!site || namesKinds) return site;
  // Unasked, a water is drawn only where it reaches a residue that has no bond of its own to the ligand. A crystal's
  // waters say nothing of a pose that was docked without them.
  const pairOf = ({ from, to }: FoundContact) =>
    `${from.member} ${partnerAtom(scene.members[to.member], to.atoms[0]).key}`;
  const bonded = new Set(
    site.contacts.filter(({ kind }) => kind === 'hydrogen-bond' || kind === 'salt-bridge').map(pairOf),
  );
  return {
    ...site,
    contacts: site.contacts.filter(
      (contact) => !contact.water || (contact.water.member === contact.from.member && !bonded.has(pairOf(contact))),
    ),
  };
}

function partnerAtom({ structure, entry }: SceneMember, index: number): PartnerAtom {
  const atom = structure.atom(index);
  return { ...atom, entry: entry.id, key: `${entry.id} ${atom.residue.index} ${atom.residue.name}` };
}

/** Overlapping atoms get bonds that no molecule has, and the layout of their rings could take minutes. */
function isTangled(formula: Formula): boolean {
  const { atoms } = formula;
  const bonds = formula.bonds.filter(({ from, to }) => !isMetal(atoms[from].element) && !isMetal(atoms[to].element));
  const isSquashed = bonds.some(({ from, to }) => distance(atoms[from].position, atoms[to].position) < MIN_BOND);
  return (
    isSquashed ||
    neighboursIn({ atoms, bonds }).some(({ length }, atom) => atoms[atom].element === CARBON && length > 4)
  );
}

/** The ligand's formula in the first copy, and the body that it was read from. */
function* formulaIn(site: Site, member: SceneMember, memberIndex: number) {
  const { structure } = member;
  const { elements, atomResidues, positions } = structure.model;
  const mask = site.ligand[memberIndex];
  const heavy = (yield* indicesOf(mask)).filter((atom) => elements[atom] > HYDROGEN);
  if (heavy.length > MAX_ATOMS)
    throw new StructureError(
      'too-large',
      `A diagram has at most ${MAX_ATOMS} atoms besides hydrogens, and this ligand has ${heavy.length}.`,
    );
  if (heavy.length < 2)
    throw new StructureError(
      'not-found',
      heavy.length ? 'The ligand is a lone ion or atom, which has no diagram.' : SHOWS_NOTHING,
    );

  const part = structure.parts.findIndex((candidate) => candidate.mask[heavy[0]]);
  const [matrix] = transformsOf(member, structure.parts[part]);
  const partners = yield* indicesOf(site.parts[memberIndex].partners);
  const body: Body = {
    member: { structure, from: mask, to: mask },
    memberIndex,
    nearResidues: new Set([...heavy, ...partners].map((atom) => atomResidues[atom])),
    positionOf: (atom) => transform(matrix, vectorAt(positions, 3 * atom)),
    publicIndexOf: (atom) => structure.atomIndex(part, 0, atom),
  };
  const around = yield* bondedAtoms(body);
  around.forEach(markAromaticRings);
  const bridges = site.contacts.filter(({ kind, from }) => kind === 'salt-bridge' && from.member === memberIndex);
  const paired = new Set(bridges.flatMap(({ from }) => from.modelAtoms));
  const formula = yield* formulaOf(
    structure,
    around.filter(({ index }) => mask[index]),
    around,
    paired,
  );
  if (isTangled(formula))
    throw new StructureError(
      'malformed',
      'The ligand has no diagram, since its atoms lie too close together to tell its bonds.',
    );
  return { body, part, formula };
}

/** A contact from one of the ligand's atoms, or from an ion that the ligand holds, as one link or two. */
function linksOf(contact: FoundContact, start: Link['from'], members: SceneMember[]): Link[] {
  const { kind, from, to, water } = contact;
  const atomOf = ({ member, atoms }: ContactEnd) => partnerAtom(members[member], atoms[0]);
  if (!water) return [{ kind, from: start, to: atomOf(to), length: contact.distance }];
  return [
    { kind, from: start, to: atomOf(water), length: distance(from.center, water.center) },
    { kind, from: atomOf(water), to: atomOf(to), length: distance(water.center, to.center) },
  ];
}

/** The same for two links that would be drawn on top of each other. */
export function linkKey({ kind, from, to }: Link): string {
  return `${kind} ${Array.isArray(from) ? from : from.key} ${to.key}`;
}

function* boundLigand(site: Site, members: SceneMember[], memberIndex: number): Work<BoundLigand> {
  const member = members[memberIndex];
  const { body, part, formula } = yield* formulaIn(site, member, memberIndex);
  const { atoms } = formula;
  const places = new Map(
    atoms.flatMap(({ index, isLink }, place) => (isLink ? [] : [[body.publicIndexOf(index), place]])),
  );

  /** A ring's line starts at its centre, and that of a charged group at the atom that is nearest. */
  function startOf({ kind, from, to, water }: FoundContact): number[] | undefined {
    const group = from.member === memberIndex ? from.atoms.flatMap((atom) => places.get(atom) ?? []) : [];
    const away = (place: number) => distance(atoms[place].position, (water ?? to).center);
    if (!group.length) return undefined;
    return kind !== 'salt-bridge' && group.length > 4 ? group : [group.reduce((a, b) => (away(b) < away(a) ? b : a))];
  }

  const links = atoms.flatMap(({ index, isLink }, place): Link[] =>
    isLink ? [{ kind: 'covalent', from: [place], to: partnerAtom(member, body.publicIndexOf(index)), length: 0 }] : [],
  );
  const contacts = worthDrawing(site.contacts);
  for (const contact of contacts) {
    const start = startOf(contact);
    if (start) links.push(...linksOf(contact, start, members));
  }
  const held = new Set(links.flatMap(({ kind, to }) => (kind === 'metal' && to.residue.kind === 'ion' ? to.key : [])));
  for (const contact of contacts) {
    const ion = partnerAtom(members[contact.from.member], contact.from.atoms[0]);
    if (held.has(ion.key)) links.push(...linksOf(contact, ion, members));
  }

  // The contacts come shortest first. A residue gets one arc, and none if it has a line from the ligand.
  const kept = new Map<string, Link>();
  const withLine = new Set(
    links.flatMap(({ kind, from, to }) => (kind !== 'hydrophobic' && Array.isArray(from) ? to.key : [])),
  );
  for (const link of links) {
    const isArc = link.kind === 'hydrophobic';
    const key = isArc ? link.to.key : `${linkKey(link)} ${isBackbone(link.to)}`;
    if (!kept.has(key) && !(isArc && withLine.has(key))) kept.set(key, link);
  }
  return { member, part, formula, links: [...kept.values()] };
}

export const isBackbone = ({ name, residue: { kind } }: Atom): boolean =>
  kind === 'protein' ? /^(N|CA|C|O|OXT|OT[12]|OC[12])$/.test(name) : kind === 'nucleic' && /['*P]/.test(name);

/** The ligand of each pose that a scene shows. It throws if there is none, or if the first cannot be drawn. */
export function* ligandsIn(scene: Scene): Work<BoundLigand[]> {
  const site = yield* siteOf(scene);
  const ligands: BoundLigand[] = [];
  for (const [index, mask] of site?.ligand.entries() ?? []) {
    if (!mask.includes(1)) continue;
    const ligand = yield* attempt(boundLigand(site!, scene.members, index));
    if (!(ligand instanceof Error)) ligands.push(ligand);
    else if (!ligands.length) throw ligand;
  }
  if (ligands.length) return ligands;
  const { select } = siteIn(scene) ?? {};
  const cause = `The site's select="${shortened(select ?? '', 60)}" gives no ligand of up to ${MAX_ATOMS} atoms to draw a diagram of.`;
  throw new StructureError('not-found', select ? cause : SHOWS_NOTHING);
}
