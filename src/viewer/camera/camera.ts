import { isSame } from '../../base/same.js';
import { formatPose, parsePose, type Pose } from '../../description/pose.js';
import type { Rotation } from '../../math/rotation.js';
import type { Vec3d } from '../../math/vec3d.js';
import { ease, RADIANS } from '../../math/vectors.js';
import { firstSide, type Room } from '../../scene/camera/framing.js';
import { centered, EMPTY_POSE, panned, poseBetween, turned, zoomed } from '../../scene/camera/pose.js';
import { automaticView, framing, overview, screenTurn, type Target } from '../../scene/camera/targets.js';
import type { Scene } from '../../scene/scene.js';
import type { Extent } from '../../scene/shapes/extent.js';
import { mayAnimate } from '../activity.js';
import type { Context } from '../context.js';
import type { Overlay } from '../overlay.js';
import { transition, type Aim, type Intent } from './intent.js';

const GLIDE_MS = 700;
/** From one step of a tour to another, which may also turn the scene right round. */
export const TOUR_GLIDE_MS = 1200;

interface Glide {
  from: Pose;
  to: Pose;
  elapsed: number;
  /** Between two steps of a tour, the scene that fades out. */
  left?: Scene;
}

/** Holds the camera's pose and moves it: at once, in a glide, or in a spin. */
export class Camera {
  /** Hears of each turn, zoom and reset that is asked of it, as a function that does the same to any camera. */
  onMove?: (move: (camera: Camera) => void) => void;

  #aim: Aim = { intent: { kind: 'automatic' } };
  #place: Target & { text: string; revision: number } = { pose: EMPTY_POSE, text: '', revision: 0 };
  #glide?: Glide;
  #given?: Target;
  /** What it last followed, and the overview of that once it has been needed. */
  #subject: { scene?: Scene; boxRevision?: number; overview?: Pose } = {};

  constructor(
    private readonly context: Context,
    private readonly overlay: Overlay,
  ) {}

  /** The pose in its stored form; blank while there is nothing to look at. */
  get text(): string {
    return this.#place.text;
  }

  /** The picture is drawn from the rounded numbers of the text, so that the text restores it exactly. */
  get pose(): Pose {
    return parsePose(this.text) ?? EMPTY_POSE;
  }

  /** Rises with each change of `text`. */
  get revision(): number {
    return this.#place.revision;
  }

  get isGliding(): boolean {
    return !!this.#glide;
  }

  /** Of a glide between steps: the scene that fades out, and the share of it that is left. */
  get fading(): { scene: Scene; share: number } | undefined {
    const { left, elapsed = 0 } = this.#glide ?? {};
    return left && { scene: left, share: 1 - ease(elapsed / TOUR_GLIDE_MS) };
  }

  get isAtFirstView(): boolean {
    return this.#aim.intent.kind !== 'moved';
  }

  /** Whether a reader has moved it since it was last at its first view. */
  get isMovedByReader(): boolean {
    const { intent } = this.#aim;
    return intent.kind === 'moved' && intent.isByReader;
  }

  /** The scene that automatic views are of. */
  get #framed(): Scene | undefined {
    return this.#subject.scene?.reference ?? this.#subject.scene;
  }

  get #room(): Room {
    return this.overlay.roomFor(this.#subject.scene);
  }

  get #limits(): Pose {
    const scene = this.#framed;
    return scene ? (this.#subject.overview ??= overview(scene, this.#room.aspect)) : EMPTY_POSE;
  }

  /** Goes back to the first view. */
  reset(glides = false): void {
    this.#aim.asked = 'reset';
    this.#toFirstView(glides);
    this.onMove?.((camera) => camera.reset(glides));
  }

  /** Takes the automatic view from a sheet. Without one, it finds its own again. */
  frameAs(target?: Target): void {
    this.#given = target;
    if (this.#aim.intent.kind === 'automatic') this.#toFirstView(this.isGliding);
  }

  /** In radians, about the screen's axes. */
  turn(yaw: number, pitch: number, roll = 0): void {
    this.#turn(screenTurn(yaw, pitch, roll));
    this.onMove?.((camera) => camera.turn(yaw, pitch, roll));
  }

  zoom(factor: number): void {
    this.#adjust((pose) => zoomed(pose, factor, this.#limits), this.#place.center);
    this.onMove?.((camera) => camera.zoom(factor));
  }

  /** In shares of the box's shorter side. */
  pan(right: number, up: number): void {
    this.#adjust((pose) => panned(pose, right, up, this.#limits));
  }

  center(point: Vec3d): void {
    this.#move({ pose: centered(this.#place.pose, point, this.#limits) }, true);
  }

  /** Fills the room with an extent, seen from the present side. */
  frame(extent: Extent, isCloseUp: boolean, glides = false): void {
    const { rotation } = this.#glide?.to ?? this.#place.pose;
    this.#move(framing(extent, isCloseUp, rotation, this.#room), glides);
  }

  /** Says that the last move was a reader's. */
  noteReader(): void {
    this.#intend({ kind: 'moved', isByReader: true });
  }

  /** Takes a stored view, which `isFirstView` if it is the attribute's. Without one, it goes to the automatic view. */
  restore(text = '', isFirstView = false): void {
    const pose = parsePose(text);
    if (!pose) {
      this.#aim.stored = undefined;
      return this.reset();
    }
    this.#aim.asked = pose;
    // A page that writes back what it was told neither stops a glide nor changes the first view.
    if (text === this.text) return this.#intend();
    if (isFirstView) this.#aim.stored = pose;
    this.#move({ pose });
  }

  /** Says that all changes so far are in the scene. */
  settle(): void {
    this.#aim.asked = undefined;
  }

  /** Whether this is the scene that it last followed. */
  follows(scene?: Scene): boolean {
    return scene === this.#subject.scene;
  }

  /** Moves as a new scene or a new box calls for. */
  follow(scene?: Scene): void {
    const last = this.#subject;
    const boxRevision = this.overlay.revision;
    if (scene === last.scene && boxRevision === last.boxRevision) return;
    this.#subject = { scene, boxRevision };
    if (scene && scene !== last.scene) this.#followScene(scene, this.text ? last.scene : undefined);
    if (boxRevision !== last.boxRevision) this.#refit();
  }

  /** Moves a glide on by so many milliseconds, or else a spin of so many degrees a second. */
  advance(milliseconds: number, spin: number): void {
    const glide = this.#glide;
    if (glide) {
      const duration = glide.left ? TOUR_GLIDE_MS : GLIDE_MS;
      const share = mayAnimate(this.context) ? (glide.elapsed += milliseconds) / duration : 1;
      if (share >= 1) this.#glide = undefined;
      this.#put(share >= 1 ? glide.to : poseBetween(glide.from, glide.to, ease(share)));
    } else if (spin) this.#turn(screenTurn((spin * RADIANS * milliseconds) / 1000));
  }

  #turn(turn: Rotation): void {
    const { center } = this.#place;
    this.#adjust((pose) => turned(pose, turn, center), center);
  }

  #followScene(scene: Scene, last?: Scene): void {
    const { move, stored } = transition(this.#aim, scene, last);
    const { closeUp, framed } = this.#framed!;
    this.#aim.stored = stored;
    if (move === 'refit') this.#refit();
    else if (move === 'focus') this.frame(closeUp?.frame ?? framed, !!closeUp, true);
    else if (move !== 'stay') this.#toFirstView(move === 'redirect' ? this.isGliding : move !== 'jump');
    if (move === 'tour' && this.#glide) this.#glide.left = last;
  }

  /** Fits an automatic view to the room as it is now, from the same side. */
  #refit(): void {
    const { intent } = this.#aim;
    if (intent.kind !== 'automatic' || !intent.fit) return;
    const shapeOf = ({ aspect, obstacles = [] }: Room) => [aspect, obstacles];
    if (!isSame(shapeOf(this.#room), shapeOf(intent.fit.room))) this.#toFirstView(this.isGliding, intent.fit.side);
  }

  #toFirstView(glides: boolean, side?: Rotation): void {
    const [scene, { stored }] = [this.#framed, this.#aim];
    if (stored) return this.#move({ pose: stored }, glides, { kind: 'stored' });
    if (!scene) return this.#move({ pose: EMPTY_POSE }, glides, { kind: 'automatic' });
    const fit = { side: side ?? firstSide(scene), room: this.#room };
    this.#move(this.#given ?? automaticView(scene, fit.side, fit.room), glides, { kind: 'automatic', fit });
  }

  /** A glide goes on, with the same change to both its ends, so that its subject is still framed. */
  #adjust(change: (pose: Pose) => Pose, center?: Vec3d): void {
    const glide = this.#glide;
    this.#intend();
    this.#place.center = center;
    this.#glide = glide && { ...glide, from: change(glide.from), to: change(glide.to) };
    this.#put(change(this.#place.pose));
  }

  #move({ pose, center }: Target, glides = false, intent?: Intent): void {
    this.#intend(intent);
    this.#place.center = center;
    this.#glide = glides && mayAnimate(this.context) ? { from: this.#place.pose, to: pose, elapsed: 0 } : undefined;
    if (this.#glide) this.context.onChange();
    else this.#put(pose);
  }

  #intend(intent: Intent = { kind: 'moved', isByReader: this.isMovedByReader }): void {
    const wasMovedByReader = this.isMovedByReader;
    this.#aim.intent = intent;
    if (wasMovedByReader !== this.isMovedByReader) this.context.reports.change();
  }

  #put(pose: Pose): void {
    const text = pose === EMPTY_POSE ? '' : formatPose(pose);
    const isNew = text !== this.text;
    this.#place = { ...this.#place, pose, text, revision: this.revision + +isNew };
    if (!isNew) return;
    this.context.onChange();
    this.context.reports.camera(text);
  }
}
