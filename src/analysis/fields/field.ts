import type { Work } from '../../base/work.js';

/** A value at each of some points (x, y, z each); `NaN` where there is none. */
export type Field = (points: Float32Array) => Work<Float32Array>;

/** x, y, z and amount of each source of a field. */
export const SOURCE_SIZE = 4;
