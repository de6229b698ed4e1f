/** Colours each part of a contour as its nearest atom. */
import { each, type Work } from '../../base/work.js';
import type { ColorFunction } from '../../description/kinds.js';
import { DEFAULT_LOOK } from '../../description/look.js';
import { transformed } from '../../math/matrix.js';
import { paintCopies, type Painting } from '../../scene/atoms/atom-drawings.js';
import { colorIn, NEUTRAL, type Color } from '../../scene/colors/color.js';
import type { ColorKey } from '../../scene/colors/key.js';
import type { Drawing } from '../../scene/drawing.js';
import { transformsOf, type Placed } from '../../scene/members/member.js';
import type { Selector } from '../../scene/members/selector.js';
import { palettePaint, type Paint } from '../../scene/paint.js';
import { gapTo } from '../../scene/shapes/primitives.js';
import type { Shape } from '../../scene/shapes/shape.js';
import { splitByRegion } from '../../scene/surface/split.js';
import type { Mask } from '../../structure/model.js';
import { nearestIn, pointTree, type PointTree } from '../../structure/point-tree.js';
import { withOwners, type Vertices } from './owners.js';

/** The first colour of the palette is for what no atom is near. */
const FAR = 0;
/** The legend explains that colour if more than this share of the contour has it. */
const MIN_FAR_SHARE = 0.02;

/** For each member: the paint of every copy, for each of some groups of its atoms. */
type Paints = Paint[][][];

/** The atoms of the masks wherever they are shown. Each carries the index of its colour in the palette. */
function* coloredAtoms(members: Placed[], masks: Mask[], paints: Paints): Work<{ tree: PointTree; palette: Color[] }> {
  const indices = new Map<Color, number>();
  const points: number[] = [];
  for (const [index, member] of members.entries()) {
    const { model, parts } = member.structure;
    const copies = parts.flatMap((part) => transformsOf(member, part).map((matrix) => ({ part, matrix })));
    for (const [copy, { part, matrix }] of copies.entries()) {
      yield* each(model.atomCount, (atom) => {
        if (!masks[index][atom] || !part.mask[atom]) return;
        const group = paints[index].find((ofCopies) => ofCopies[copy].origins!.fills[0].mask[atom]);
        const color = group ? colorIn(group[copy].colors, atom) : NEUTRAL;
        if (!indices.has(color)) indices.set(color, indices.size + 1);
        for (let axis = 0; axis < 3; axis++) points.push(transformed(matrix, model.positions, atom, axis));
        points.push(indices.get(color)!);
      });
    }
  }
  return { tree: yield* pointTree(Float32Array.from(points)), palette: [NEUTRAL, ...indices.keys()] };
}

/** A surface's triangles are cut where the colour changes, so that the borders are smooth lines. */
function* nearestOwners(contour: Shape, tree: PointTree, reach: number): Work<{ shapes: Shape[]; farShare: number }> {
  let [farCount, total] = [0, 0];
  function* change(list: Vertices): Work<Vertices> {
    const { values, stride, owner, indices } = list;
    const count = values.length / stride;
    const nearest = new Int32Array(count);
    const regions = new Uint32Array(count);
    function assign(vertex: number): void {
      const at = vertex * stride;
      nearest[vertex] = nearestIn(tree, values[at], values[at + 1], values[at + 2], reach);
      values[at + owner] = regions[vertex] = nearest[vertex] < 0 ? FAR : tree.points[nearest[vertex] + 3];
      farCount += +(nearest[vertex] < 0);
    }
    yield* each(count, assign, 512);
    total += count;
    if (!indices || regions.every((region) => region === regions[0])) return list;
    const gapOf = (vertex: number, other: number) => {
      const at = vertex * stride;
      return nearest[other] < 0
        ? reach
        : gapTo(tree.points, nearest[other], values[at], values[at + 1], values[at + 2]);
    };
    const split = yield* splitByRegion({ vertices: values, indices }, regions, gapOf, true);
    return { ...list, values: split.vertices.slice(), indices: split.indices };
  }
  const shapes = [yield* withOwners(contour, change)];
  return { shapes, farShare: farCount / total };
}

function* paintsOf(painting: Painting, mask: Mask, color: string | ColorFunction): Work<Paint[][]> {
  if (color === 'inherit') return painting.basePaints;
  const group = { mask, look: DEFAULT_LOOK, fills: [] };
  return [(yield* paintCopies(painting, group, [{ mask, color }], 'patch')).paints];
}

/** What a contour is coloured by: a scheme, a function or `inherit`, and the atoms, which reach so many ångströms. */
interface AtomColors {
  color: string | ColorFunction;
  masks: Mask[];
  reach: number;
  /** One for each member. */
  paintings: Painting[];
}

/**
 * A contour in the colours of atoms; `undefined` if no atom is near it. The drawings after the first have no shapes:
 * they hold the atoms' paints, from which a legend makes its keys.
 */
export function* coloredByAtoms(
  plain: Drawing,
  opacity: number,
  { color, masks, reach, paintings }: AtomColors,
  selector: Selector,
): Work<{ drawings: Drawing[]; keys: ColorKey[] } | undefined> {
  const { memo, members } = selector;
  const paints: Paints = [];
  for (const [index, painting] of paintings.entries()) paints.push(yield* paintsOf(painting, masks[index], color));
  const { tree, palette } = yield* memo.run(coloredAtoms, selector.placed, masks, paints);
  const { shapes, farShare } = yield* memo.run(nearestOwners, plain.shapes[0], tree, reach);
  if (farShare === 1) return undefined;
  const keyed = members.flatMap((member, index) =>
    paints[index].map((copyPaints): Drawing => {
      const atoms = { member, part: 0, mask: masks[index], unit: 'patch' } as const;
      return { shapes: [], transforms: [], paint: copyPaints[0], copyPaints, look: plain.look, atoms };
    }),
  );
  return {
    drawings: [{ ...plain, shapes, paint: memo.call(palettePaint, palette, opacity) }, ...keyed],
    keys: farShare > MIN_FAR_SHARE ? [{ title: '', swatches: [{ label: 'Other', color: NEUTRAL }] }] : [],
  };
}
