import type { View } from '../scene/camera/view.js';
import type { Step } from '../scene/detail/plan.js';
import type { Hover } from '../scene/members/member.js';
import type { Scene } from '../scene/scene.js';
import type { SkyInView } from '../scene/sky/in-view.js';
import type { Gpu } from './gpu.js';
import type { Resources } from './resources.js';
import type { ShaderExtras } from './sources.js';

/** What a picture shows. */
export interface SceneToDraw extends ShaderExtras {
  softLight?: typeof import('./soft-light.js');
  scene: Scene;
  /** The patterns of `halftone` and `decoration`, by URL. */
  images: Map<string, HTMLCanvasElement>;
  hover?: Hover;
}

/** A picture being drawn. */
export interface FrameJob extends SceneToDraw {
  gpu: Gpu;
  resources: Resources;
  /** At the resolution that shapes are drawn at, which is `samples` times the picture's. */
  view: View;
  samples: number;
  steps: Step[];
  /** Without it, soft light makes do with the scene's occlusion. */
  sky?: SkyInView;
  /** After a reset, the GPU is given one small tile at a time. */
  isSafeMode: boolean;
}

/** Switches for tests, which check that culling and tiling change no pixel. */
export const tuning = { culling: true, tileSize: 4096 };
