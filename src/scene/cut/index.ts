/**
 * `cut` slices a scene's shapes and closes them with flat faces. What is left is an ordinary scene, so every renderer,
 * picking and the labels need to know nothing of it.
 */
import type { Work } from '../../base/work.js';
import { distance, meanOf } from '../../math/vectors.js';
import { cloudsOf, type Drawing } from '../drawing.js';
import type { Caption, Scene } from '../scene.js';
import { extentOf, rangeAlong, type Extent } from '../shapes/extent.js';
import { cutDrawing } from './cut-drawing.js';
import { TOUCH } from './fates.js';
import { findPlane } from './find-plane.js';
import { heightOf, normalOf, type Plane } from './plane.js';

/** Each drawing is cut this many ångströms in front of the one before, so that faces which overlap do not flicker. */
const STAGGER = 0.01;

const crosses = (plane: Plane, extent: Extent) => {
  const [low, high] = rangeAlong(extent, normalOf(plane));
  return low < plane[3] && plane[3] < high;
};

/** A caption for what is left of the thing that it names, if any. A chain's caption finds that out for each view. */
function cutCaption(caption: Caption, plane: Plane): Caption[] {
  const { at, clearance, balls = [], names } = caption;
  if (!balls.length) return names || heightOf(plane, at) < clearance ? [caption] : [];
  const left = balls.filter(({ center }) => heightOf(plane, center) < TOUCH);
  return left.length ? [{ ...caption, balls: left, at: meanOf(left.map(({ center }) => center)) }] : [];
}

/** The scene as its description's `cut` leaves it. */
export function* cutScene<Result>(scene: Scene<Result>): Work<Scene<Result>> {
  const { selector, members, closeUp } = scene;
  const { memo, host } = selector;
  const { cut = '', cutColor } = scene.description;
  const plane = scene.framed.radius ? yield* findPlane(scene, cut) : undefined;
  if (!plane) return scene;
  if (!crosses(plane, scene.extent)) {
    selector.warnOnce('cut', cut, 'the plane through that place misses everything that is drawn.');
    return scene;
  }

  // A site that the plane passes through keeps its residues, its contacts and its labels.
  const site = closeUp?.kept && crosses(plane, closeUp.subject) ? closeUp : undefined;
  const color = cutColor ? host.parseColor(cutColor) : undefined;
  const drawings: Drawing[] = [];
  for (const [index, drawing] of scene.drawings.entries()) {
    const { atoms, look, isBackdrop } = drawing;
    const spared = atoms?.unit === 'atom' ? site?.kept![members.indexOf(atoms.member)] : undefined;
    const staggered = plane.with(3, plane[3] + STAGGER * index) as Plane;
    // The close-up's funnel would open a second cut in a solid.
    const uncut = drawing.cutColor === undefined ? drawing : { ...drawing, anchors: undefined };
    const isContacts = site && !atoms && look.isThin && !look.isUnlit && !isBackdrop;
    drawings.push(...(isContacts ? [drawing] : yield* cutDrawing(uncut, { plane: staggered, color, spared, memo })));
  }
  const isInSite = ({ at }: Caption) => site && distance(at, site.frame.center) <= site.frame.radius;
  return {
    ...scene,
    drawings,
    uncut: { drawings: scene.drawings, plane },
    extent: yield* memo.run(extentOf, cloudsOf(drawings)),
    captions: new Map(
      [...scene.captions].map(([id, list]) => [
        id,
        list.flatMap((caption) => (isInSite(caption) ? caption : cutCaption(caption, plane))),
      ]),
    ),
  };
}
