import type { LocalFrame } from '../math/local-frame.js';
import { capsOf } from './caps.js';
import { meshData } from './mesh-builder.js';
import { checkFinite, checkSizes, type MeshData } from './mesh-data.js';
import { DEFAULT_REGION, defaultsOf, type Region } from './region.js';
import { sweep } from './sweep.js';
import { broadWaist, thinWaist, type Waist } from './waist.js';

export const RIBBON_DEFAULTS = {
  loop: { width: 0.25, height: 1, sStart: 0.25, sEnd: 0.75 },
  helix: { width: 0.2, height: 3, sStart: 0, sEnd: 1 },
  strand: { width: 0.2, height: 4, sStart: 0, sEnd: 1 },
} as const;

export const THIN_S_MIN = 0;
export const THIN_S_MAX = 0.125;
export interface RibbonOptions {
  /** Chooses the defaults of the other options. */
  region?: Region;
  /** The thickness, along x. */
  width?: number;
  /** The breadth, along y. */
  height?: number;
  sStart?: number;
  sEnd?: number;
  /** Whether s runs from `sStart` to `sEnd` counter-clockwise round the waist. */
  counterclockwise?: boolean;
  thinSMin?: number;
  thinSMax?: number;
}

export interface Ribbon {
  broad: MeshData;
  thinSides: MeshData;
  startCap: MeshData;
  endCap: MeshData;
}

export function ribbonWaists({ region = DEFAULT_REGION, ...options }: RibbonOptions): [broad: Waist, thin: Waist] {
  const defaults = defaultsOf<Record<'width' | 'height' | 'sStart' | 'sEnd', number>>(RIBBON_DEFAULTS, region);
  const { width = defaults.width, height = defaults.height, sStart = defaults.sStart, sEnd = defaults.sEnd } = options;
  const { counterclockwise = true, thinSMin = THIN_S_MIN, thinSMax = THIN_S_MAX } = options;
  checkSizes({ width, height });
  checkFinite({ sStart, sEnd, thinSMin, thinSMax });
  const [x, y] = [width / 2, height / 2];
  return counterclockwise
    ? [broadWaist(x, y, sStart, sEnd), thinWaist(x, y, thinSMin, thinSMax)]
    : [broadWaist(x, y, sEnd, sStart), thinWaist(x, y, thinSMax, thinSMin)];
}

/** A rectangle swept through the frames. */
export function createRibbon(frames: readonly LocalFrame[], options: RibbonOptions = {}): Ribbon {
  const [broad, thin] = ribbonWaists(options);
  return {
    broad: meshData((builder) => sweep(builder, frames, broad)),
    thinSides: meshData((builder) => sweep(builder, frames, thin)),
    ...capsOf(frames, broad),
  };
}
