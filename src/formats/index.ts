export { StructureError, type StructureErrorCode } from '../base/error.js';
export { Structure, type Atom, type Bond, type Residue, type UnitCell } from '../structure/structure.js';
export { readMap } from './map/index.js';
export type { DensityMap } from './map/volume.js';
export { readStructure, type Format, type ReadOptions, type StructureSource } from './structure/read.js';
export type { Box, Frame, Trajectory } from './trajectory/frame.js';
export { readTrajectory } from './trajectory/index.js';
export { readConfidence, type Confidence } from './prediction/confidence.js';
