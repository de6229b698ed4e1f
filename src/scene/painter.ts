/** What turns scenes into pictures in a box. A viewer is handed one. */
import type { Description } from '../description/description.js';
import type { Shot } from './camera/view.js';
import type { Stats } from './detail/stats.js';
import type { Hover } from './members/member.js';
import type { Scene } from './scene.js';

export interface Fading {
  scene: Scene;
  shot: Shot;
  share: number;
}

export interface Picture {
  scene: Scene;
  shot: Shot;
  /** In the screen's pixels. */
  width: number;
  height: number;
  hover?: Hover;
  /** The previous step's scene while it fades out, with the share of it that is left. */
  fading?: Fading;
  /** For a frame of a motion, which may be coarse: when it was asked for. */
  movingSince?: number;
  /** Whether another frame will follow at once, so that this one may be a draft. */
  isInMotion?: boolean;
}

export interface Painter {
  /** Of the last picture. */
  readonly stats: Stats;
  /** Whether there has been a picture, and whether the box is empty now: before the first, or after `release`. */
  readonly hasPicture: boolean;
  readonly isBlank: boolean;
  /** Whether the picture is a frame of a motion, drawn below the full resolution. */
  readonly isCoarse: boolean;
  /** Whether the picture is a frame of a motion, with occlusion in place of soft light's shadows. */
  readonly isDraft: boolean;
  /** Whether a picture at rest is getting those shadows just now. A motion should not wait for that. */
  readonly isRefining: boolean;
  /** Gets ready for the first picture of a description, while its file downloads. */
  warmUp(description: Description, shot: Shot): void;
  /** Resolves when the images that a description names have loaded or failed. */
  fetchImages(description: Description): Promise<unknown>;
  /** Resolves to whether the picture has other levels of detail than the last. */
  draw(picture: Picture, signal: AbortSignal): Promise<boolean>;
  /** Frees the painter's memory. The next picture allocates it again. */
  release(): void;
}
