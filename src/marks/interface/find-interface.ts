/** Chooses what the figure of an interface shows. */
import { greatest, group, sum } from 'd3-array';
import type { ContactEnd, FoundContact } from '../../analysis/contacts/contacts.js';
import type { Interface } from '../../analysis/measure-interface.js';
import type { Work } from '../../base/work.js';
import type { Mark } from '../../description/tags.js';
import { Vec3d } from '../../math/vec3d.js';
import { distance, vectorAt, Y_AXIS } from '../../math/vectors.js';
import { basesOf } from '../../scene/atoms/groups.js';
import type { Selector } from '../../scene/members/selector.js';
import type { Measured, Stage } from '../../scene/phases.js';
import { CARBON, HYDROGEN } from '../../structure/elements.js';
import { createGrid } from '../../structure/grid.js';
import { NUCLEIC, type Mask, type Model } from '../../structure/model.js';
import { contactsBetween, touchingAtoms, worthDrawing } from '../contacts/lines.js';
import { idleAtoms } from '../site/pared.js';
import type { SiteResidue } from '../site/residues.js';
import { stickAtoms } from '../site/sticks.js';
import { closestChains, selectedSides, type MeasuredSides } from './sides.js';

/** A residue that is drawn as sticks. */
export interface KeyResidue extends SiteResidue {
  member: number;
  /** One of its drawn atoms in the model: a carbon, if it has any. */
  atom: number;
}

export interface ShownSide {
  /**
   * For each member: all the side's atoms, those drawn as sticks, and the copies that the side is in, unless the member
   * has only one copy.
   */
  masks: Mask[];
  sticks: Mask[];
  copies: (number[] | undefined)[];
  /** The most important first. */
  residues: KeyResidue[];
}

export interface FoundInterface {
  sides: ShownSide[];
  /** Those that the figure shows. */
  contacts: FoundContact[];
  /** A unit vector from the second side to the first. */
  across: Vec3d;
  measured: Interface;
  atoms: MeasuredSides;
}

interface RankedResidue {
  key: string;
  residueRows: number[];
  isDeep: boolean;
}

/** Besides those that make contacts, this many residues of each side are drawn, if they bury this much, in Å². */
const MOST_BURIED = 5;
const MIN_BURIED = 30;
/** The same for a side without side chains, such as a designed backbone, which buries less and has few contacts. */
const MOST_BURIED_BARE = 6;
const MIN_BURIED_BARE = 10;
/** N, CA, C, O and CB. */
const BACKBONE_AND_CB = 5;
/** In a residue's importance, a contact counts as much as this area. */
const AREA_PER_CONTACT = 45;
/** A figure with more residues than this shows only the main ones of each side, and those that they are bonded to. */
const MAX_RESIDUES = 20;
export const MAIN_RESIDUES = 6;
/** Residues form a patch by covalent and hydrogen bonds, which are shorter than this many ångströms. */
const BONDED = 3.3;
/** Atoms face each other within this many ångströms. */
const FACING = 7;
const MAX_FACING = 64;

function* sidesOf({ from, to }: Mark<'interface'>, selector: Selector): Work<MeasuredSides | undefined> {
  const { memo } = selector;
  for (const [attribute, selection] of Object.entries({ from, to })) {
    const masks = selection && (yield* selector.masks(selection, attribute));
    if (selection && !(masks && masks.some((mask) => mask.includes(1)))) return undefined;
  }
  const given = from ?? to;
  const rest = `polymer and not (${given})`;
  const hasRest = given && (yield* selector.masks(rest))?.some((mask) => mask.includes(1));
  const other = hasRest ? rest : given;
  const sides = other
    ? yield* memo.attempt(selectedSides, selector, from ?? other, to ?? other)
    : yield* memo.attempt(closestChains, selector, yield* basesOf(selector));
  if (!(sides instanceof Error)) return sides;
  selector.warnOnce('from', from ?? other ?? '', sides.message);
  return undefined;
}

/**
 * An interface is crowded, so this drops hydrogens, and the pieces of residues that make no contact. A side chain that is
 * deeply buried stays.
 */
function withoutIdleAtoms(model: Model, sticks: Mask, touching: Mask, deep: Mask): Mask {
  const { atomResidues, elements, kinds } = model;
  const mask = sticks.map((isIn, atom) => isIn & +(elements[atom] !== HYDROGEN));
  const drawn = [...mask.keys()].filter((atom) => mask[atom]);
  for (const [residue, atoms] of group(drawn, (atom) => atomResidues[atom])) {
    if (deep[atoms[0]] && kinds[residue] !== NUCLEIC) continue;
    for (const atom of idleAtoms(model, atoms, touching)) mask[atom] = 0;
  }
  return mask;
}

/**
 * The mean normal of an interface, towards its first side: the sum of the vectors to each atom of that side from the
 * atoms that face it.
 */
function* normalOf({ gathered: { positions }, rows, losses }: MeasuredSides): Work<Vec3d> {
  const [from, to] = rows.map((side) => side.filter((row) => losses[row] > 0));
  const grid = yield* createGrid(positions, to, 2 * FACING, MAX_FACING);
  const normal = new Vec3d();
  yield* grid.search(from, (row) => {
    for (const other of grid.found.subarray(0, grid.near(row, FACING)))
      normal.addToMe(vectorAt(positions, 3 * row)).minusFromMe(vectorAt(positions, 3 * other));
  });
  return normal.magnitude() ? normal.normalizeMe() : Y_AXIS;
}

/** Turns the rows of some gathered atoms into what the figure is made of. */
class FigureChooser {
  /** For each side, the rows of each residue that buries anything, by the residue's member and public index. */
  readonly #buried: Map<string, number[]>[];

  constructor(
    private readonly selector: Selector,
    private readonly sides: MeasuredSides,
  ) {
    const { members, residues } = sides.gathered;
    this.#buried = sides.rows.map((rows) => {
      const byResidue = group(rows, (row) => `${members[row]} ${residues[row]}`);
      return new Map([...byResidue].filter(([, residueRows]) => this.#areaOf(residueRows) > 0));
    });
  }

  *allContacts(kinds: string): Work<FoundContact[]> {
    const [from, to] = this.#buried.map((residues) => this.#masksOf([...residues.values()].flat()));
    const sideOf = (end: ContactEnd) => this.#buried.findIndex((residues) => residues.has(this.#residueOf(end)));
    const contacts = yield* contactsBetween(this.selector, from, to, kinds);
    return contacts.filter((contact) => sideOf(contact.from) + sideOf(contact.to) === 1);
  }

  *choose(kinds: string, showsAll: boolean): Work<FoundInterface> {
    const { selector, sides } = this;
    const all = worthDrawing(yield* this.allContacts(kinds));
    const ranked = [0, 1].map((index) => this.#ranked(index, all));
    const isCrowded = !showsAll && ranked.flat().length > MAX_RESIDUES;
    const main = new Set((isCrowded ? this.#mainOf(ranked) : ranked.flat()).map(({ key }) => key));
    const residuesOf = ({ from, to }: FoundContact) => [from, to].map((end) => this.#residueOf(end));
    const contacts = all.filter((contact) => residuesOf(contact).some((key) => main.has(key)));
    const shown = new Set([...main, ...contacts.flatMap(residuesOf)]);
    const [from, to] = ranked.map((side) => side.filter(({ key }) => shown.has(key)));
    const touching = touchingAtoms(selector, contacts);
    const chosen = [yield* this.#side(0, from, touching), yield* this.#side(1, to, touching)];
    return { sides: chosen, contacts, across: yield* normalOf(sides), measured: sides.measured, atoms: sides };
  }

  /** The main residues of both sides. If most of them lie in one patch, the figure is of that. */
  #mainOf(ranked: RankedResidue[][]): RankedResidue[] {
    const main = ranked.flatMap((side) => side.slice(0, MAIN_RESIDUES));
    const points = main.map(({ residueRows }) => residueRows.map((row) => this.#pointOf(row)));
    const areBonded = (a: number, b: number) =>
      points[a].some((point) => points[b].some((other) => distance(point, other) < BONDED));
    const patches = main.map((_, first) => {
      const found = new Set([first]);
      for (const known of found) for (const other of main.keys()) if (areBonded(known, other)) found.add(other);
      return main.filter((_, i) => found.has(i));
    });
    const patch = greatest(patches, ({ length }) => length)!;
    return patch.length > main.length / 2 ? patch : main;
  }

  /** The residues of a side that make a contact or are deeply buried, the most important first. */
  #ranked(index: number, contacts: FoundContact[]): RankedResidue[] {
    const ends = group(
      contacts.flatMap(({ from, to }) => [from, to]),
      (end) => this.#residueOf(end),
    );
    const byArea = [...this.#buried[index]]
      .map(([key, residueRows]) => ({
        key,
        residueRows,
        area: this.#areaOf(residueRows),
        count: ends.get(key)?.length ?? 0,
      }))
      .sort((a, b) => b.area - a.area);
    const isBare = byArea.filter(({ residueRows }) => residueRows.length > BACKBONE_AND_CB).length < byArea.length / 4;
    const [most, least] = isBare ? [MOST_BURIED_BARE, MIN_BURIED_BARE] : [MOST_BURIED, MIN_BURIED];
    return byArea
      .map((residue, rank) => ({ ...residue, isDeep: rank < most && residue.area >= least }))
      .filter(({ count, isDeep }) => count || isDeep)
      .sort((a, b) => b.area - a.area + AREA_PER_CONTACT * (b.count - a.count));
  }

  *#side(index: number, keyResidues: RankedResidue[], touching: Mask[]): Work<ShownSide> {
    const { members } = this.selector;
    const { gathered, rows } = this.sides;
    const deepest = keyResidues.filter(({ isDeep }) => isDeep);
    const whole = this.#masksOf(keyResidues.flatMap(({ residueRows }) => residueRows));
    const sticks: Mask[] = [];
    const deep = this.#masksOf(deepest.flatMap(({ residueRows }) => residueRows));
    for (const [i, { structure }] of members.entries()) {
      const usual = yield* stickAtoms(structure, whole[i], touching[i]);
      sticks.push(withoutIdleAtoms(structure.model, usual, touching[i], deep[i]));
    }
    // A buried residue that has no side chain to show gets a ball on its alpha carbon, for its label to point at.
    for (const { residueRows } of deepest) {
      const member = gathered.members[residueRows[0]];
      const { traceAtoms, atomResidues } = members[member].structure.model;
      const atoms = residueRows.map((row) => gathered.atoms[row]);
      const trace = traceAtoms[atomResidues[atoms[0]]];
      if (trace >= 0 && !atoms.some((atom) => sticks[member][atom])) sticks[member][trace] = 1;
    }
    const residues = keyResidues.flatMap(({ residueRows }): KeyResidue[] => {
      const member = gathered.members[residueRows[0]];
      const drawn = residueRows.filter((row) => sticks[member][gathered.atoms[row]]);
      if (!drawn.length) return [];
      const atom = gathered.atoms[drawn.find((row) => gathered.elements[row] === CARBON) ?? drawn[0]];
      const residue = members[member].structure.residue(gathered.residues[residueRows[0]]);
      return [{ member, atom, residue, points: drawn.map((row) => this.#pointOf(row)) }];
    });
    const copies = members.map(({ structure: { parts } }, i) => {
      if (parts.length === 1 && parts[0].transforms.length === 1) return undefined;
      const memberRows = [...this.#buried[index].values()]
        .map(([row]) => row)
        .filter((row) => gathered.members[row] === i);
      return [...new Set(memberRows.map((row) => gathered.copies[row]))];
    });
    return { masks: this.#masksOf(rows[index]), sticks, copies, residues };
  }

  #areaOf(rows: number[]): number {
    return sum(rows, (row) => this.sides.losses[row]);
  }

  #pointOf(row: number): Vec3d {
    return vectorAt(this.sides.gathered.positions, 3 * row);
  }

  #residueOf({ member, atoms }: ContactEnd): string {
    return `${member} ${this.selector.members[member].structure.originalOf(atoms[0]).residue}`;
  }

  /** The whole residues of some rows, with their hydrogens. */
  #masksOf(rows: Iterable<number>): Mask[] {
    const { members, atoms } = this.sides.gathered;
    const models = this.selector.members.map(({ structure }) => structure.model);
    const residues = models.map(() => new Set<number>());
    for (const row of rows) residues[members[row]].add(models[members[row]].atomResidues[atoms[row]]);
    return models.map(({ conformer, atomResidues }, i) =>
      conformer.map((isIn, atom) => isIn & +residues[i].has(atomResidues[atom])),
    );
  }
}

const chooseFigure = (selector: Selector, sides: MeasuredSides, kinds: string, showsAll: boolean) =>
  new FigureChooser(selector, sides).choose(kinds, showsAll);

/** `undefined`, after a warning, if there is no such interface. */
export function* findInterface(mark: Mark<'interface'>, { selector }: Stage): Work<FoundInterface | undefined> {
  const sides = selector.members.length ? yield* sidesOf(mark, selector) : undefined;
  return sides && (yield* selector.memo.run(chooseFigure, selector, sides, mark.kinds, mark.labels === 'all'));
}

/** The numbers of the interface that `findInterface` finds. */
export function* measureSides(mark: Mark<'interface'>, { selector }: Stage): Work<Measured | undefined> {
  const sides = selector.members.length ? yield* sidesOf(mark, selector) : undefined;
  if (!sides) return undefined;
  const members = [...new Set(sides.rows.flatMap((rows) => Array.from(rows, (row) => sides.gathered.members[row])))];
  return {
    contacts: yield* new FigureChooser(selector, sides).allContacts(mark.kinds),
    interface: { ...sides.measured, members },
  };
}
