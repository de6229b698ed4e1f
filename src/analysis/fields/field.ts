import type { Work } from '../../base/work.js';

/** A value at each of some points (x, y, z each); `NaN` where there is none. */
export type Field = (points: Float32Array) => Work<Float32Array>;
