import type { View } from '../scene/camera/view.js';
import type { Step } from '../scene/detail/plan.js';
import type { Scene } from '../scene/drawable.js';
import type { SceneMember } from '../scene/members/member.js';
import type { Model } from '../structure/model.js';
import type { Gpu } from './gpu.js';
import type { Resources } from './resources.js';

/** The atoms under the pointer: from `first` up to `end`, in one copy of one part of a member. */
export interface Hover {
  member: SceneMember;
  part: number;
  copy: number;
  first: number;
  end: number;
}

/** What a picture shows. */
export interface SceneToDraw {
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
  /** After a reset, the GPU is given one small tile at a time. */
  isGentle: boolean;
}

/** Each model's tables for `decoration="labels"`, once a frame has needed them. */
export const letterTables = new WeakMap<Model, Uint8Array[]>();

/** Switches for tests, which show that a short cut changes no pixel. */
export const tuning = { culling: true, tileSize: 4096 };
