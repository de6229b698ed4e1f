export { LocalFrame } from '../math/local-frame.js';
export type { Rotation } from '../math/rotation.js';
export { Vec3d } from '../math/vec3d.js';
export { CHAIN_BREAK_DISTANCE } from './backbone.js';
export {
  CAP_SLICES,
  CAP_STACKS,
  createCylinder,
  CYLINDER_HEIGHT,
  CYLINDER_RADIUS,
  CYLINDER_SLICES,
  CYLINDER_STACKS,
  MIN_CAP_SLICES,
  MIN_CAP_STACKS,
  MIN_CYLINDER_SLICES,
  MIN_CYLINDER_STACKS,
  type CylinderOptions,
} from './cylinder.js';
export { CYLINDER_LAW, cylinderSlices, SPHERE_LAW, sphereTiling, type DetailLaw } from './detail.js';
export type { MeshData } from './mesh-data.js';
export {
  BALL_STICK_RADIUS,
  CylinderReferences,
  SphereReferences,
  STICK_RADIUS,
  type CylinderStyle,
  type SphereStyle,
} from './references.js';
export { DEFAULT_REGION, type Region } from './region.js';
export { createRibbon, RIBBON_DEFAULTS, THIN_S_MAX, THIN_S_MIN, type Ribbon, type RibbonOptions } from './ribbon.js';
export { MIN_SEGMENT_STACKS, segmentFrames, type SegmentOptions } from './segments.js';
export {
  InvalidArraySizeError,
  MIN_SPHERE_FACETS,
  SPHERE_FACETS,
  SphereGenerator,
  UnsupportedTypeError,
  type GeometryData,
  type GeometryType,
  type SphereGeneratorOptions,
} from './sphere-generator.js';
export {
  createSphere,
  MIN_SPHERE_SLICES,
  MIN_SPHERE_STACKS,
  SPHERE_RADIUS,
  SPHERE_SLICES,
  SPHERE_STACKS,
  type SphereMesh,
  type SphereOptions,
} from './sphere.js';
export { END_CAP_COLOR, STACKS_PER_SEGMENT, START_CAP_COLOR, THIN_SIDE_COLOR, type Rgb } from './sweep.js';
export {
  createTube,
  formatMatlab,
  MIN_TUBE_SLICES,
  TUBE_DEFAULTS,
  tubeVertices,
  type Tube,
  type TubeOptions,
} from './tube.js';
