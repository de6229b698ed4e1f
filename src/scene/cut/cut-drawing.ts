import { range } from 'd3-array';
import type { Memo } from '../../base/memo.js';
import type { Work } from '../../base/work.js';
import type { Mask } from '../../structure/model.js';
import type { Color } from '../colors/color.js';
import type { Drawing } from '../drawing.js';
import { plainPaint, type Paint } from '../paint.js';
import { cutColorOf } from '../surface/shapes.js';
import { cutShape, type CutShapes } from './cut-shape.js';
import { fatesOf } from './fates.js';
import { heightAt, planeInCopy, type Plane } from './plane.js';

interface DrawingCut {
  plane: Plane;
  /** Of all cut faces, if the page has set it. */
  color?: Color;
  /** Atoms that stay wherever they are. */
  spared?: Mask;
  memo: Memo;
}

/** A copy that is farther than this in front of the plane, in ångströms, has no molecule that touches it. */
const MARGIN = 2;

/** One colour with a paint's opacities. */
function inColor({ colors, hasOpaque, hasTranslucent }: Paint, color: Color): Paint {
  const plain = plainPaint(color, 1).colors;
  return { colors: colors.map((value, i) => (i % 4 < 3 ? plain[i % 4] : value)), hasOpaque, hasTranslucent };
}

const opacityOf = ({ colors }: Paint) =>
  colors.reduce((most, value, i) => (i % 4 === 3 && value > most ? value : most), 0) / 255;

/** Some of a drawing's copies. */
function copiesOf(drawing: Drawing, copies: number[]): Drawing {
  const { transforms, copyPaints, atoms } = drawing;
  return {
    ...drawing,
    transforms: copies.map((copy) => transforms[copy]),
    copyPaints: copyPaints && copies.map((copy) => copyPaints[copy]),
    atoms: atoms && { ...atoms, copies: copies.map((copy) => atoms.copies?.[copy] ?? copy) },
  };
}

/** The least and the greatest height that a drawing may reach. */
function heightsOf({ shapes }: Drawing, plane: Plane): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const { bounds } of shapes) {
    for (let at = 0; at < bounds.length; at += 4) {
      low = Math.min(low, heightAt(plane, bounds, at) - bounds[at + 3]);
      high = Math.max(high, heightAt(plane, bounds, at) + bounds[at + 3]);
    }
  }
  return [low, high];
}

/** The face of ribbons and spheres belongs to their atoms. That of a surface, a map or a shape is one plain body. */
const hasOwners = ({ atoms }: Drawing) => !!atoms && atoms.unit !== 'patch';

/** How the faces of one copy look. A wireframe has none, and nor has a translucent mark, which may be an open wall. */
function faceDrawings(drawing: Drawing, shapes: CutShapes['faces'], { color, memo }: DrawingCut): Drawing[] {
  const { paint, copyPaints, look, atoms, isBackdrop } = drawing;
  if (!shapes.length || look.shading === 'wireframe' || !(paint.hasOpaque || atoms || isBackdrop)) return [];
  const face: Drawing = { ...drawing, shapes, look: { ...look, decoration: 'none', isCutFace: true } };
  if (hasOwners(drawing))
    return [color === undefined ? face : { ...face, paint: memo.call(inColor, paint, color), copyPaints: undefined }];
  const plain = color ?? (memo.call(cutColorOf, copyPaints?.[0] ?? paint) || undefined);
  return [
    {
      ...face,
      paint: memo.call(plainPaint, plain, memo.call(opacityOf, paint)),
      copyPaints: undefined,
      atoms: undefined,
    },
  ];
}

/** What a plane leaves of a drawing. Each copy that it passes through becomes a drawing, after one of its faces. */
export function* cutDrawing(drawing: Drawing, cut: DrawingCut): Work<Drawing[]> {
  const { memo, spared } = cut;
  const { atoms, transforms } = drawing;
  const planes = transforms.map((matrix) => planeInCopy(cut.plane, matrix));
  const heights = planes.map((plane) => heightsOf(drawing, plane));
  const behind = range(transforms.length).filter((copy) => heights[copy][1] <= 0);
  if (behind.length === transforms.length) return [drawing];

  const drawings = behind.length ? [copiesOf(drawing, behind)] : [];
  for (const [copy, plane] of planes.entries()) {
    const [low, high] = heights[copy];
    const sparedHere = copy ? undefined : spared;
    if (high <= 0 || (low > MARGIN && !sparedHere)) continue;
    const fates = atoms && (yield* memo.run(fatesOf, atoms.member.structure, plane, sparedHere));
    const shapeCut = { plane, fates, firstOwners: atoms?.firstOwners, hasOwners: hasOwners(drawing) };
    const parts: CutShapes[] = [];
    for (const shape of drawing.shapes) parts.push(yield* memo.run(cutShape, shape, shapeCut));
    const rest = { ...copiesOf(drawing, [copy]), shapes: parts.flatMap(({ shapes }) => shapes) };
    const faces = parts.flatMap((part) => part.faces);
    drawings.push(...faceDrawings(rest, faces, cut), rest);
  }
  // The legend and the sequence strip still read its paint.
  return drawings.length ? drawings : [{ ...drawing, shapes: [] }];
}
