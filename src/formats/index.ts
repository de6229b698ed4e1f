export { StructureError, type StructureErrorCode } from '../structure/error.js';
export { Structure, type Atom, type Bond, type Residue } from '../structure/structure.js';
export { readStructure, type Format, type ReadOptions, type StructureSource } from './read.js';
export { readMap } from './map/index.js';
export type { DensityMap } from './map/volume.js';
export type { Box, Frame, Trajectory } from './trajectory/frame.js';
export { readTrajectory } from './trajectory/index.js';
