import { inSlices, type Work } from '../base/work.js';
import { checkStructure } from '../structure/check-structure.js';
import type { Structure } from '../structure/structure.js';
import { chargesOf } from './fields/charges.js';
import { coulombField } from './fields/coulomb.js';
import { lacksOf } from './fields/lacking.js';

export interface PotentialOptions {
  /** The atoms whose charges count, in every copy of an assembly. By default the polymer. */
  select?: string;
  /** Is told of selected residues that have no charges. */
  onWarning?(message: string): void;
  signal?: AbortSignal;
}

/**
 * Coulomb's potential with a dielectric of 4r, in kcal/(mol·e), at some points (x, y, z each). The charges are the
 * file's own, or else Amber's.
 */
export async function coulombPotential(
  structure: Structure,
  points: ArrayLike<number>,
  options: PotentialOptions = {},
): Promise<Float32Array> {
  checkStructure(structure, 'The first argument');
  const coordinates = typeof points === 'object' && points && 'length' in points ? Array.from(points) : undefined;
  if (!coordinates || coordinates.length % 3 || !coordinates.every(Number.isFinite))
    throw new TypeError('The points must be one array of finite numbers, with x, y and z of each.');
  return inSlices(measure(structure, Float32Array.from(coordinates), options), options.signal);
}

function* measure(structure: Structure, points: Float32Array, options: PotentialOptions): Work<Float32Array> {
  const { model, parts } = structure;
  const select = options.select || 'polymer';
  const mask = yield* structure.mask(select);
  if (!mask.includes(1)) throw new RangeError(`"${select}" matches no atom.`);
  const charges = yield* chargesOf(model);
  if (!charges.values.some((charge, atom) => mask[atom] && !Number.isNaN(charge)))
    throw new RangeError(`"${select}" matches no atom that has a charge. A PQR or MOL2 file has its own.`);
  for (const lack of lacksOf(model, charges.isLacking, mask, 'charges')) options.onWarning?.(`In "${select}", ${lack}`);
  const field = yield* coulombField(structure, charges, mask, parts);
  return yield* field(points);
}
