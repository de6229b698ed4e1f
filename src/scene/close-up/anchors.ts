/** A close-up judges each residue by one point, its anchor, so that it never slices a helix along its length. */
import { each, type Work } from '../../base/work.js';
import { transform, type Matrix } from '../../math/matrix.js';
import { Vec3d } from '../../math/vec3d.js';
import { meanOf, vectorAt } from '../../math/vectors.js';
import { NUCLEIC, type Mask, type Model } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';
import { ownerTable } from '../paint.js';

/** What becomes of a residue that is in the way. The shader gets each as a constant of the same name. */
export const FATES = {
  REMOVED: 0,
  /** A piece of ribbon that something points at. It stays, but is as pale as the other surroundings. */
  HELD: 1,
  SPARED: 2,
};

/** For each owner: x, y and z of its anchor, its value in `FATES`, and then the unit vector along its ribbon, or zeros. */
const ROW = 8;
const FATE = 3;
const HEADING = 4;

/** A ribbon's anchor is the mean of this many residues to each side, which puts a helix's on its axis. */
const SMOOTHING = 2;

interface AnchorJob {
  drawn: Mask;
  spared: Mask[];
  /** Atoms that are spared only where they are in no ribbon, as a cartoon's ligands are not. */
  sparedIfLoose: Mask[];
  /** Atoms whose piece of ribbon is held, with a residue to each side. */
  held?: Mask;
  /** Whether any ribbon is drawn, so that a side chain fades together with its piece of it. */
  hasRibbons: boolean;
  /** Whether this drawing is the ribbon. */
  isRibbon: boolean;
  ownerCount?: number;
}

/** A residue and its neighbours in the chain, up to `reach` on each side. */
function stretchRound({ nextResidues }: Model, residue: number, reach: number): number[] {
  const stretch = [residue];
  for (let step = 0; step < reach; step++) {
    if (nextResidues[stretch[0] - 1] === stretch[0]) stretch.unshift(stretch[0] - 1);
    if (nextResidues[stretch.at(-1)!] >= 0) stretch.push(nextResidues[stretch.at(-1)!]);
  }
  return stretch;
}

function anchorInRibbon(model: Model, residue: number): Vec3d {
  const stretch = stretchRound(model, residue, model.kinds[residue] === NUCLEIC ? 1 : SMOOTHING);
  return meanOf(stretch.map((neighbour) => vectorAt(model.positions, 3 * model.traceAtoms[neighbour])));
}

function headingOf(model: Model, residue: number): Vec3d {
  const stretch = stretchRound(model, residue, 1);
  const step = anchorInRibbon(model, stretch.at(-1)!).minusFromMe(anchorInRibbon(model, stretch[0]));
  return step.magnitude() ? step.normalizeMe() : step;
}

/** The table that this file's readers and render/shaders/cutaway.glsl take. */
export function* anchorTable({ model }: Structure, job: AnchorJob): Work<Float32Array> {
  const { drawn, spared, sparedIfLoose, held, hasRibbons, isRibbon, ownerCount = model.atomCount } = job;
  const { positions, residueStarts, traceAtoms } = model;
  const table = new Float32Array(ownerTable((ownerCount * ROW) / 4, 4).length);
  const anchor = (residue: number) => {
    const atoms: number[] = [];
    for (let atom = residueStarts[residue]; atom < residueStarts[residue + 1]; atom++)
      if (drawn[atom]) atoms.push(atom);
    if (!atoms.length) return;
    const isInRibbon = hasRibbons && traceAtoms[residue] >= 0;
    const { x, y, z } = isInRibbon
      ? anchorInRibbon(model, residue)
      : meanOf(atoms.map((atom) => vectorAt(positions, 3 * atom)));
    const heading = isInRibbon && isRibbon ? headingOf(model, residue) : new Vec3d();
    const masks = isInRibbon ? spared : [...spared, ...sparedIfLoose];
    const isSpared = atoms.some((atom) => masks.some((mask) => mask[atom]));
    const isHeld =
      isInRibbon &&
      stretchRound(model, residue, 1).some((neighbour) =>
        held?.subarray(residueStarts[neighbour], residueStarts[neighbour + 1]).includes(1),
      );
    const fate = isSpared ? FATES.SPARED : isHeld ? FATES.HELD : FATES.REMOVED;
    for (const atom of atoms) table.set([x, y, z, fate, heading.x, heading.y, heading.z], ROW * atom);
  };
  yield* each(model.residueCount, anchor, 256);
  return table;
}

export const fateOf = (table: Float32Array, owner: number): number => table[ROW * owner + FATE];

export const isSpared = (table: Float32Array, owner: number): boolean => fateOf(table, owner) === FATES.SPARED;

/** The anchor of a point of view space. In a ribbon it slides along with the point, so the ribbon fades without steps. */
export function anchorOf(table: Float32Array, owner: number, point: Vec3d, toView: Matrix): Vec3d {
  const anchor = transform(toView, vectorAt(table, ROW * owner));
  const heading = transform(toView, vectorAt(table, ROW * owner + HEADING), 0);
  return anchor.addToMe(heading.scaleMe(heading.dot(point.minus(anchor))));
}
