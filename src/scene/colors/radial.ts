import type { Memo } from '../../base/memo.js';
import { transform, untransform } from '../../math/matrix.js';
import { distance, meanOf, vectorAt } from '../../math/vectors.js';
import type { Vec3d } from '../../math/vec3d.js';
import { WATER } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';
import { ramp } from './color.js';
import { scaleKey, type ColorSource } from './key.js';

const STOPS = [0x3d4fa1, 0x3f97c8, 0x8fd0c0, 0xf2e6a2, 0xf0a04b, 0xcc4439];
/** About this many atoms, of all copies together, give the middle and the scale. */
const MAX_SAMPLES = 30_000;
/** The share of atoms beyond each end of the scale, so that a stray tail or ion does not flatten it. */
const OUTLIERS = 0.005;
/** Copies that have the middle at the same place, to this many ångströms, share their colours. */
const PRECISION = 0.1;

/** The same atoms of every copy, so that a symmetric assembly has its middle exactly. Water counts only if alone. */
function samplesOf({ model, parts, atomCount }: Structure): Vec3d[] {
  const stride = Math.ceil(atomCount / MAX_SAMPLES);
  const skipped = model.kinds.every((kind) => kind === WATER) ? undefined : WATER;
  return parts.flatMap(({ mask, transforms }) => {
    const points: Vec3d[] = [];
    for (let atom = 0, count = 0; atom < model.atomCount; atom++) {
      if (mask[atom] && model.kinds[model.atomResidues[atom]] !== skipped && count++ % stride === 0)
        points.push(vectorAt(model.positions, 3 * atom));
    }
    return transforms.flatMap((matrix) => points.map((point) => transform(matrix, point)));
  });
}

/** The distances from the middle that the colours span. */
function radialRange(structure: Structure): number[] {
  const samples = samplesOf(structure);
  const middle = meanOf(samples);
  const distances = Float32Array.from(samples, (point) => distance(point, middle)).sort();
  const skip = Math.floor(distances.length * OUTLIERS);
  return [distances[skip], distances[distances.length - 1 - skip]];
}

/** Colours by the distance from the middle of an assembly: a source for each copy, part after part. */
function radialSources(structure: Structure, [low, high]: number[]): ColorSource[] {
  const { model, parts } = structure;
  const middle = meanOf(samplesOf(structure));
  const sources = new Map<string, ColorSource>();
  return parts
    .flatMap(({ transforms }) => transforms)
    .map((matrix) => {
      const center = untransform(matrix, middle);
      const place = `${[center.x, center.y, center.z].map((coordinate) => Math.round(coordinate / PRECISION))}`;
      const source = sources.get(place) ?? {
        colorOf: (atom) => ramp(STOPS, (distance(vectorAt(model.positions, 3 * atom), center) - low) / (high - low)),
        key: () => scaleKey('Radial distance (Å)', STOPS, low, high),
      };
      sources.set(place, source);
      return source;
    });
}

/** As `radialSources`. The frames of a trajectory share one scale, so that their colours can be compared. */
export const radialOfCopies = (structure: Structure, memo: Memo): ColorSource[] =>
  memo.call(radialSources, structure, memo.call(radialRange, structure.topology));
