/** Why the camera is where it is, and what a new scene does to it. */
import { isSame } from '../../base/same.js';
import { parsePose, type Pose } from '../../description/pose.js';
import type { Rotation } from '../../math/rotation.js';
import type { Room } from '../../scene/camera/framing.js';
import type { Scene } from '../../scene/scene.js';
import { changeBetween } from './scene-change.js';

export type Intent =
  /** At the automatic view, which is from this side and fitted to this room. Without a scene there is no fit. */
  | { kind: 'automatic'; fit?: { side: Rotation; room: Room } }
  /** At the view that the page has stored in `camera`. */
  | { kind: 'stored' }
  /** A script or a reader has moved it from its first view. */
  | { kind: 'moved'; isByReader: boolean };

export interface Aim {
  intent: Intent;
  /** The page's `camera`, which takes the place of the automatic view. */
  stored?: Pose;
  /** A view or a reset that was asked for together with changes that are not yet in the scene. It applies to them too. */
  asked?: Pose | 'reset';
}

export type Move =
  | 'stay'
  /** To the first view: at once, in a glide, in a glide only if one is under way, or as from step to step. */
  | 'jump'
  | 'glide'
  | 'redirect'
  | 'tour'
  /** A glide to the subject of `focus-on`, from the present side. */
  | 'focus'
  /** An automatic view is fitted to the room again, from the same side. */
  | 'refit';

/** What a page has asked of automatic views, besides their subject. */
const bearingOf = ({ description, up, side, reference }: Scene) => [
  description.up,
  description.turn,
  !up,
  reference ? reference.side : side,
];

/** The camera's move when `scene` follows `last`, and its stored view from then on. */
export function transition(aim: Aim, scene: Scene, last?: Scene): { move: Move; stored?: Pose } {
  const { focusOn, view } = scene.description;
  const written = parsePose(view.camera ?? '');
  const given = aim.asked === 'reset' ? undefined : aim.asked;
  const change = last ? changeBetween(last, scene) : 'new';
  if (!last || change === 'new') return { move: 'jump', stored: given ?? written };
  if (change === 'toured') return { move: 'tour', stored: written };

  const isRefocused = focusOn !== last.description.focusOn && !given;
  const stored = isRefocused ? written : aim.stored;
  const isAtFirstView = aim.intent.kind !== 'moved';
  const isAutomatic = !stored && !given;
  const to = (move: Move) => ({ move, stored });
  if (aim.asked === 'reset' && isAtFirstView) return to('redirect');
  if (isAutomatic && !isSame(bearingOf(scene), bearingOf(last))) return to('glide');
  if (isRefocused && ((scene.reference ?? scene).closeUp || !focusOn)) return to('focus');
  if (change === 'reframed') return to(isAtFirstView ? 'jump' : 'stay');
  if (change !== 'restyled') return to('stay');
  if (focusOn || scene.closeUp?.key === last.closeUp?.key) return to('refit');
  // A new site is framed. When a site is removed, a view that the reader chose is kept.
  return to(isAutomatic && (scene.closeUp || isAtFirstView) ? 'glide' : 'stay');
}
