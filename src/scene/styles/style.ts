import type { Work } from '../../base/work.js';
import type { Look } from '../../description/look.js';
import { CylinderReferences, SphereReferences } from '../../geometry/references.js';
import type { Mask } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';
import type { Unit } from '../colors/fill.js';
import { BALL_SIZE, type Primitives, type Shape, type Tiled } from '../drawable.js';
import { chunked, chunkLength, type Balls } from '../shapes/primitives.js';

export type Sizes = Pick<Look, 'radius' | 'slices' | 'stacks'>;

/** What a style is asked to draw. */
export interface StyleJob extends Sizes {
  structure: Structure;
  mask: Mask;
  /** These and the atoms that are drawn with another look of the same style, to which they are bonded. */
  whole?: Mask;
  /** How many times it will be drawn. */
  copies: number;
  /** Whether a cartoon is drawn too, which side chains have to meet. */
  meetsCartoon?: boolean;
  /** Whether a chain starts with a blue cap and ends with a red one. */
  marksEnds?: boolean;
}

export interface Style {
  unit: Unit;
  shapes(job: StyleJob): Work<Shape[]>;
  /** For a style whose code is fetched on first use: starts that. */
  prefetch?(): Promise<unknown>;
}

export const REFERENCES = { spheres: new SphereReferences(), cylinders: new CylinderReferences() };

/** The reference mesh with a fixed tiling; the usual count stands in for one that is left out. */
export function fixedTiling(kind: Primitives['kind'], { slices, stacks }: Sizes): Tiled {
  const references = REFERENCES[kind];
  references.configure('balls-and-sticks', { slices, stacks });
  return { ...references.info('balls-and-sticks'), mesh: references.get('balls-and-sticks') };
}

/** Makes a shape of balls, or none if there are none. */
export function* primitivesOf(
  kind: Primitives['kind'],
  balls: Balls,
  sizes: Sizes & { copies: number },
): Work<Primitives[]> {
  if (!balls.length) return [];
  const { slices, stacks, copies } = sizes;
  const items = yield* chunked(kind, balls.values, chunkLength(balls.length / BALL_SIZE, copies));
  if (slices || stacks) items.tiled = fixedTiling(kind, sizes);
  return [items];
}

/** The spheres and the cylinders of sticks or dashes, as a shape for each that there are any of. */
export function* spheresAndCylinders(
  spheres: Balls,
  cylinders: Balls,
  sizes: Sizes & { copies: number },
): Work<Primitives[]> {
  return [...(yield* primitivesOf('spheres', spheres, sizes)), ...(yield* primitivesOf('cylinders', cylinders, sizes))];
}
