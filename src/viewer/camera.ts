import { compose, rotationAbout } from '../math/rotation.js';
import type { Vec3d } from '../math/vec3d.js';
import { ease, RADIANS, X_AXIS, Y_AXIS, Z_AXIS } from '../math/vectors.js';
import { fitted } from '../scene/camera/framing.js';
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
} from '../scene/camera/pose.js';
import type { Extent, Scene } from '../scene/drawable.js';
import { changeBetween, Framing } from './framing.js';

const GLIDE_MS = 700;
/** A frame later than this does not make a spin jump. */
const MAX_STEP_MS = 250;

export interface CameraOwner {
  mayAnimate(): boolean;
  /** A frame is wanted: the pose has changed, or a glide has begun. */
  onMove(): void;
  onText(text: string): void;
}

/** Holds the camera's pose and moves it: at once, in a glide, or in a spin. */
export class Camera {
  /** The pose in its stored form; blank while there is nothing to look at. */
  text = '';

  readonly #framing = new Framing();
  #pose = EMPTY_POSE;
  /** Whether nobody has moved the camera since it was reset. Until then it keeps the scene framed. */
  #isAtHome = true;
  #glide?: { from: Pose; to: Pose; start: number };
  /** When the spin last moved on, or 0. */
  #spunAt = 0;
  /** The page's `camera`, for as long as the changes that came with it are on their way. It outranks them. */
  #given?: Pose;
  /** The page's `camera` that this scene came with, which takes the place of the first view. */
  #home?: Pose;

  constructor(private readonly owner: CameraOwner) {}

  /** The picture is drawn from the rounded numbers of the text, so that the text restores it exactly. */
  get pose(): Pose {
    return parsePose(this.text) ?? EMPTY_POSE;
  }

  get isGliding(): boolean {
    return !!this.#glide;
  }

  /** Goes back to the first view. */
  reset(glides = false): void {
    this.#move(this.#home ?? this.#framing.first, glides);
    this.#isAtHome = true;
  }

  /** In radians, about the screen's axes. */
  turn(yaw: number, pitch: number, roll = 0): void {
    const [x, y, z] = [X_AXIS.scale(pitch), Y_AXIS.scale(yaw), Z_AXIS.scale(roll)].map(rotationAbout);
    this.#move(turned(this.#pose, compose(z, compose(x, y))));
  }

  zoom(factor: number): void {
    this.#move(zoomed(this.#pose, factor, this.#framing.whole));
  }

  /** In shares of the box's shorter side. */
  pan(right: number, up: number): void {
    this.#move(panned(this.#pose, right, up, this.#framing.whole));
  }

  /** Fills the box with an extent, seen from the present side. */
  frame(extent: Extent, isCloseUp: boolean, glides = false): void {
    this.#move(fitted(extent, (this.#glide?.to ?? this.#pose).rotation, this.#framing.aspect, isCloseUp), glides);
  }

  center(point: Vec3d): void {
    this.#move(centered(this.#pose, point, this.#framing.whole), true);
  }

  /** Takes a stored view. Without one, it goes back to the automatic view. */
  restore(text = ''): void {
    this.#given = parsePose(text);
    if (!this.#given) {
      this.#home = undefined;
      this.reset();
    } else if (text !== this.text) this.#move(this.#given);
    // A page that writes back what it was told does not stop a glide.
    else this.#isAtHome = false;
  }

  /** Says that all that a restored view was meant for is shown, so that later changes may move the camera again. */
  settle(): void {
    this.#given = undefined;
  }

  /** Moves as the step from one scene to the next calls for. */
  follow(scene: Scene): void {
    const last = this.#framing.scene;
    const { focusOn, view } = scene.description;
    const change = last && this.text ? changeBetween(last, scene) : 'new';
    this.#framing.scene = scene;
    if (change !== 'none') this.#framing.forget();

    if (change === 'new') {
      this.#home = this.#given ?? parsePose(view.camera ?? '');
      this.reset();
    } else if (focusOn !== last!.description.focusOn && (scene.focus || !focusOn) && !this.#given) {
      this.#home = undefined;
      this.frame(scene.focus?.extent ?? scene.framed, !!scene.focus, true);
    } else if (!focusOn && change === 'none' && scene.focus?.key !== last!.focus?.key) {
      // Another site. Its going leaves a view that someone has chosen.
      if (!this.#home && !this.#given && (scene.focus || this.#isAtHome)) this.reset(true);
    } else if (change === 'reframed' && this.#isAtHome) this.reset();
  }

  setAspect(aspect: number): void {
    if (aspect === this.#framing.aspect) return;
    this.#framing.aspect = aspect;
    this.#framing.forget();
    if (this.#isAtHome) this.reset();
  }

  /** Moves on to where a glide, or a spin of so many degrees a second, is at this time. */
  advance(time: number, spin: number): void {
    const glide = this.#glide;
    const step = Math.min(time - (this.#spunAt || time), MAX_STEP_MS);
    this.#spunAt = spin ? time : 0;
    if (glide) {
      glide.start ||= time;
      const share = this.owner.mayAnimate() ? (time - glide.start) / GLIDE_MS : 1;
      if (share >= 1) this.#glide = undefined;
      this.#set(share >= 1 ? glide.to : poseBetween(glide.from, glide.to, ease(share)));
    } else if (spin) this.turn((spin * RADIANS * step) / 1000, 0);
  }

  #move(to: Pose, glides = false): void {
    this.#isAtHome = false;
    this.#glide = glides && this.owner.mayAnimate() ? { from: this.#pose, to, start: 0 } : undefined;
    if (this.#glide) this.owner.onMove();
    else this.#set(to);
  }

  #set(pose: Pose): void {
    this.#pose = pose;
    const text = pose === EMPTY_POSE ? '' : formatPose(pose);
    if (text === this.text) return;
    this.text = text;
    this.owner.onMove();
    this.owner.onText(text);
  }
}
