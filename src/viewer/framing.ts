import { isSame } from '../base/same.js';
import { broadside, fitted } from '../scene/camera/framing.js';
import { EMPTY_POSE, type Pose } from '../scene/camera/pose.js';
import type { Scene } from '../scene/drawable.js';

/** How a scene differs from the last, as far as the camera cares. */
export type SceneChange =
  /** Nothing of the last is left. */
  | 'new'
  /** It shows more, or a lone structure shows other atoms or another style. */
  | 'reframed'
  /** One of several structures has changed, or is hidden or gone. The camera holds still, for comparing. */
  | 'rearranged'
  /** A new size, colour or model. */
  | 'none';

/** The structures that have come, hidden or not. With none, the files of marks take their place. */
function arrivedIn({ description: { structures, marks }, contents }: Scene) {
  const arrived = structures.filter(({ id }) => contents.has(id));
  return (arrived.length ? arrived : marks).flatMap(({ id }) =>
    contents.has(id) ? { id, subject: contents.get(id)!.subject } : [],
  );
}

/** What decides the first view. */
function framingOf(scene: Scene): unknown[] {
  const entries = [...new Set(scene.members.map(({ entry }) => entry))];
  if (!entries.length)
    return [scene.description.marks.map((mark) => !mark.isHidden && 'places' in mark && [mark.kind, mark.places])];
  return entries.map(({ id, select, hide, look, alignTo, alignOn, options }) => [
    id,
    select,
    hide,
    look.visualStyle,
    alignTo,
    alignOn,
    options?.model === 'all',
  ]);
}

export function changeBetween(last: Scene, next: Scene): SceneChange {
  const [before, after] = [last, next].map(arrivedIn);
  const kept = after.filter(({ subject }) => before.some((old) => old.subject === subject));
  if (!kept.length && before.length + after.length) return 'new';
  if (after.some(({ id }) => !before.some((old) => old.id === id))) return 'reframed';
  // A selection by values finds its atoms only once they have come.
  if ((next.focus && !last.focus) || (next.extent.radius && !last.extent.radius && before.length < 2))
    return 'reframed';
  if (kept.length === after.length && isSame(framingOf(last), framingOf(next))) return 'none';
  return before.length > 1 ? 'rearranged' : 'reframed';
}

/** Works out the automatic views of a scene in a box. */
export class Framing {
  scene?: Scene;
  /** The box's width over its height. */
  aspect = 4 / 3;
  #whole?: Pose;

  /** The pose that shows everything. It stays as it is, from model to model, until `forget` is called. */
  get whole(): Pose {
    const { scene, aspect } = this;
    if (!scene) return EMPTY_POSE;
    return (this.#whole ??= fitted(scene.framed, broadside(scene.bulk, aspect), aspect));
  }

  /** The first view: a close-up of the focus, or else the whole. */
  get first(): Pose {
    const focus = this.scene?.focus;
    return focus
      ? fitted(focus.extent, focus.rotation(this.whole.rotation, this.aspect), this.aspect, true)
      : this.whole;
  }

  forget(): void {
    this.#whole = undefined;
  }
}
