import { broadside, fitted } from '../../scene/camera/framing.js';
import { EMPTY_POSE, parsePose, type Pose } from '../../scene/camera/pose.js';
import type { Production } from '../production.js';
import type { ProteinShaderElement } from '../protein-shader.js';

/** A new size or model is shown in the same frame as the old; other atoms, or another style, are framed anew. */
function framingOf({ script: { select, hide, look, markers }, subject }: Production): string {
  return JSON.stringify([
    select,
    hide,
    look.visualStyle,
    !subject && markers.map(({ kind, places }) => [kind, places]),
  ]);
}

/** Decides where the camera belongs: from the page's `camera`, else `focus-on`, else the whole scene. */
export class Framer {
  /** The box's width over its height. */
  aspect = 4 / 3;

  /** The page's `camera`, for as long as the changes that came with it are on their way. It outranks them. */
  #given?: Pose;
  /** The `camera` that this structure came with. */
  #first?: Pose;
  #whole?: Pose;

  constructor(readonly host: ProteinShaderElement) {}

  /** The pose that shows everything. */
  get whole(): Pose {
    const scene = this.host.director.production?.scene;
    if (!scene) return EMPTY_POSE;
    return (this.#whole ??= fitted(scene.extent, broadside(scene.bulk, this.aspect), this.aspect));
  }

  /** The first view. */
  get home(): Pose {
    const focus = this.host.director.production?.focus;
    return this.#first ?? (focus ? fitted(focus, this.whole.rotation, this.aspect, true) : this.whole);
  }

  /** Takes the page's `camera`. Without one, it goes back to the automatic view. */
  restore(text = ''): void {
    const { rig } = this.host;
    const pose = (this.#given = parsePose(text));
    this.host.requestUpdate();
    if (!pose) {
      this.#first = undefined;
      rig.reset();
    } else if (text !== rig.text) rig.move(pose);
    // A page that writes back what it was told does not stop a glide.
    else rig.isAtHome = false;
  }

  /** Moves the camera as the step from one production to the next calls for. */
  follow(last: Production | undefined, next: Production): void {
    const { rig } = this.host;
    const { focusOn, focus, scene } = next;
    const isNew = !last || last.subject !== next.subject || !rig.text;
    const isReframed = isNew || framingOf(last) !== framingOf(next);
    if (isReframed) this.#whole = undefined;
    if (isNew) {
      this.#first = this.#given ?? parsePose(this.host.getAttribute('camera') ?? '');
      rig.reset();
    } else if (focusOn !== last.focusOn && (focus || !focusOn) && !this.#given) {
      this.#first = undefined;
      rig.frame(focus ?? scene.extent, !!focus, true);
    } else if (isReframed && rig.isAtHome) rig.reset();
    this.settle();
  }

  /** Lets go of the page's `camera` if all that it was meant for is shown. */
  settle(): void {
    const { director, loader } = this.host;
    if (director.production?.scene.extent.radius && !director.isStale && !loader.isDue) this.#given = undefined;
  }

  setAspect(aspect: number): void {
    if (aspect === this.aspect) return;
    this.aspect = aspect;
    this.#whole = undefined;
    if (this.host.rig.isAtHome) this.host.rig.reset();
  }
}
