import { compose, rotationAbout } from '../../math/rotation.js';
import type { Vec3d } from '../../math/vec3d.js';
import { ease, X_AXIS, Y_AXIS, Z_AXIS } from '../../math/vectors.js';
import { fitted } from '../../scene/camera/framing.js';
import {
  centered,
  EMPTY_POSE,
  formatPose,
  panned,
  parsePose,
  poseBetween,
  turned,
  zoomed,
  type Pose,
} from '../../scene/camera/pose.js';
import type { Extent } from '../../scene/drawable.js';
import { emit } from '../events.js';
import type { ProteinShaderElement } from '../protein-shader.js';

export const RADIANS = Math.PI / 180;

const GLIDE_MS = 700;
/** A frame later than this does not make a spin jump. */
const MAX_STEP_MS = 250;

/** Holds the camera's pose and moves it: at once, in a glide, or in a spin. */
export class CameraRig {
  /** The pose in its stored form; blank while there is nothing to look at. */
  text = '';
  /** Whether nobody has moved the camera since it was reset. Until then it keeps the scene framed. */
  isAtHome = true;

  #pose = EMPTY_POSE;
  #glide?: { from: Pose; to: Pose; start: number };
  /** When the spin last moved on, or 0. */
  #spunAt = 0;

  constructor(readonly host: ProteinShaderElement) {}

  /** The picture is drawn from the rounded numbers of the text, so that the text restores it exactly. */
  get pose(): Pose {
    return parsePose(this.text) ?? EMPTY_POSE;
  }

  get isGliding(): boolean {
    return !!this.#glide;
  }

  get isSpinning(): boolean {
    const { spin, stage, gestures } = this.host;
    return !!spin && !!this.text && stage.hasPicture && !gestures.isDragging && this.#mayAnimate;
  }

  get #mayAnimate(): boolean {
    const { viewport } = this.host;
    return viewport.isVisible && !viewport.prefersStill;
  }

  move(to: Pose, glides = false): void {
    this.isAtHome = false;
    this.#glide = glides && this.#mayAnimate ? { from: this.#pose, to, start: 0 } : undefined;
    if (this.#glide) this.host.stage.redraw();
    else this.#set(to);
  }

  reset(glides = false): void {
    this.move(this.host.framer.home, glides);
    this.isAtHome = true;
  }

  /** In radians, about the screen's axes. */
  turn(yaw: number, pitch: number, roll = 0): void {
    const [x, y, z] = [X_AXIS.scale(pitch), Y_AXIS.scale(yaw), Z_AXIS.scale(roll)].map(rotationAbout);
    this.move(turned(this.#pose, compose(z, compose(x, y))));
  }

  zoom(factor: number): void {
    this.move(zoomed(this.#pose, factor, this.host.framer.whole));
  }

  /** In shares of the box's shorter side. */
  pan(right: number, up: number): void {
    this.move(panned(this.#pose, right, up, this.host.framer.whole));
  }

  /** Fills the box with an extent, seen from the present side. */
  frame(extent: Extent, isCloseUp: boolean, glides = false): void {
    this.move(fitted(extent, (this.#glide?.to ?? this.#pose).rotation, this.host.framer.aspect, isCloseUp), glides);
  }

  center(point: Vec3d): void {
    this.move(centered(this.#pose, point, this.host.framer.whole), true);
  }

  /** Moves on to where a glide or a spin is at this time. */
  advance(time: number): void {
    const glide = this.#glide;
    const step = Math.min(time - (this.#spunAt || time), MAX_STEP_MS);
    this.#spunAt = this.isSpinning ? time : 0;
    if (glide) {
      const share = this.#mayAnimate ? (time - (glide.start ||= time)) / GLIDE_MS : 1;
      if (share >= 1) this.#glide = undefined;
      this.#set(share >= 1 ? glide.to : poseBetween(glide.from, glide.to, ease(share)));
    } else if (this.#spunAt) this.turn((+this.host.spin * RADIANS * step) / 1000, 0);
  }

  #set(pose: Pose): void {
    this.#pose = pose;
    const camera = pose === EMPTY_POSE ? '' : formatPose(pose);
    if (camera === this.text) return;
    this.text = camera;
    this.host.stage.redraw();
    emit(this.host, 'camera-change', { camera });
  }
}
