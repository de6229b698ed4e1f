/** The two sides of an interface as surfaces, side by side, with the faces that touch turned to the viewer. */
import { least } from 'd3-array';
import { each, type Work } from '../../base/work.js';
import { IDENTITY, rigidMatrix, transform, transformDirection, type Matrix } from '../../math/matrix.js';
import { inverse, rotate, rotationAbout, rotationOfAxes, type Rotation } from '../../math/rotation.js';
import type { Vec3d } from '../../math/vec3d.js';
import { meanOf, vectorAt } from '../../math/vectors.js';
import { longestAcross } from '../../scene/camera/framing.js';
import type { Selector } from '../../scene/members/selector.js';
import type { Opening } from '../../scene/phases.js';
import { extentOf, rangeAlong, type Extent } from '../../scene/shapes/extent.js';
import { Balls } from '../../scene/shapes/primitives.js';
import { HYDROGEN, vanDerWaalsRadius } from '../../structure/elements.js';
import { createGrid } from '../../structure/grid.js';
import { separation, type Mask, type Model } from '../../structure/model.js';
import type { FoundInterface } from './find-interface.js';
import type { MeasuredSides } from './sides.js';

export interface Book {
  /** For each side: how it is moved, and a mask for each member of the atoms under the other side. */
  motions: Matrix[];
  footprints: Mask[][];
  /** The rotation that shows both faces. */
  side: Rotation;
}

/** In ångströms. An atom this near to the other side is in its footprint, even if water could not reach it anyway. */
const FOOTPRINT_REACH = 6;
/** The gap between the sides, as a share of their widths together. */
const GAP = 0.05;
/** In ångströms: longer than any bond to a hydrogen. */
const MAX_HYDROGEN_BOND = 1.35;

function extentOfRows({ gathered: { positions, elements } }: MeasuredSides, rows: Iterable<number>): Work<Extent> {
  const balls = new Balls();
  for (const row of rows) balls.addAtom(positions, row, vanDerWaalsRadius(elements[row]));
  return extentOf([{ balls: balls.values, transforms: [IDENTITY] }]);
}

function addWithHydrogens(mask: Mask, { atomResidues, residueStarts, elements, positions }: Model, atom: number): void {
  mask[atom] = 1;
  for (let other = residueStarts[atomResidues[atom]]; other < residueStarts[atomResidues[atom] + 1]; other++) {
    if (elements[other] === HYDROGEN && separation(positions, atom, other) < MAX_HYDROGEN_BOND) mask[other] = 1;
  }
}

function* footprintOf({ gathered, rows, losses }: MeasuredSides, side: number, { members }: Selector): Work<Mask[]> {
  const models = members.map(({ structure }) => structure.model);
  const masks = models.map(({ atomCount }) => new Uint8Array(atomCount));
  const other = yield* createGrid(gathered.positions, rows[1 - side], 2 * FOOTPRINT_REACH, 1);
  yield* each(rows[side].length, (i) => {
    const row = rows[side][i];
    const member = gathered.members[row];
    if (losses[row] > 0 || other.near(row, FOOTPRINT_REACH))
      addWithHydrogens(masks[member], models[member], gathered.atoms[row]);
  });
  return masks;
}

/** The first side stays where it is, on the left. The second turns half round the complex's longest axis in the interface. */
export function* bookOf(selector: Selector, atoms: MeasuredSides, across: Vec3d): Work<Book> {
  const { gathered, rows, losses } = atoms;
  const z = across.negate();
  const y = longestAcross(yield* extentOfRows(atoms, [...rows[0], ...rows[1]]), z);
  const x = y.cross(z);
  const [first, second] = [yield* extentOfRows(atoms, rows[0]), yield* extentOfRows(atoms, rows[1])].map((extent) =>
    rangeAlong(extent, x),
  );
  const hinge = first[1] + second[1] + GAP * (first[1] - first[0] + second[1] - second[0]);
  const middle = meanOf(
    [...rows[0], ...rows[1]].flatMap((row) => (losses[row] ? vectorAt(gathered.positions, 3 * row) : [])),
  );
  const turn = rotationAbout(y.scale(Math.PI));
  // A point of the axis, which lies in the plane of the interface and in the middle of the gap.
  const pivot = x.scale(hinge / 2).addToMe(z.scale(z.dot(middle)));
  return {
    motions: [IDENTITY, rigidMatrix(turn, pivot.minus(rotate(turn, pivot)))],
    footprints: [yield* footprintOf(atoms, 0, selector), yield* footprintOf(atoms, 1, selector)],
    side: inverse(rotationOfAxes(x, y, z)),
  };
}

export function openingOf({ sides, atoms }: FoundInterface, { motions, side }: Book, selector: Selector): Opening {
  const { positions } = atoms.gathered;
  /** That of the side with the nearest atom. */
  function motionAt({ x, y, z }: Vec3d): Matrix {
    const squareTo = (row: number) =>
      (positions[3 * row] - x) ** 2 + (positions[3 * row + 1] - y) ** 2 + (positions[3 * row + 2] - z) ** 2;
    const [first, second] = atoms.rows.map((rows) => squareTo(least(rows, squareTo)!));
    return motions[+(second < first)];
  }
  return {
    side,
    pieces: (styling, member) =>
      sides.flatMap(({ masks, copies }, index) => {
        const within = (mask: Mask, i = member) => selector.both(mask, masks[i]);
        if (!masks[member].includes(1)) return [];
        const layers = styling.layers.map((layer) => ({ ...layer, masks: layer.masks.map(within) }));
        const piece = { visualStyle: 'surface', copies: copies[member], motion: motions[index] } as const;
        return { ...styling, base: within(styling.base), layers, piece };
      }),
    movedCaption(caption) {
      const motion = motionAt(caption.at);
      return {
        ...caption,
        at: transform(motion, caption.at),
        outward: caption.outward && transformDirection(motion, caption.outward),
        balls: caption.balls?.map((ball) => ({ ...ball, center: transform(motion, ball.center) })),
      };
    },
    *movedExtent({ samples }) {
      const balls = new Balls();
      const move = (sample: number) => {
        const point = vectorAt(samples, 4 * sample);
        balls.addAt(transform(motionAt(point), point), samples[4 * sample + 3], 0);
      };
      yield* each(samples.length / 4, move, 16);
      return yield* extentOf([{ balls: balls.values, transforms: [IDENTITY] }]);
    },
  };
}
