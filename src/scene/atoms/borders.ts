/** The lines that layers ask for round their patches of surfaces. */
import { lastAtMost } from '../../base/lookups.js';
import type { Work } from '../../base/work.js';
import { clamp } from '../../math/vectors.js';
import type { Mask } from '../../structure/model.js';
import type { ColorKey, Swatch } from '../colors/key.js';
import type { Drawing } from '../drawing.js';
import type { Selector } from '../members/selector.js';
import { plainPaint } from '../paint.js';
import { Balls } from '../shapes/primitives.js';
import type { ChunkedMesh, Shape } from '../shapes/shape.js';
import { spheresAndCylinders } from '../shapes/tiling.js';
import { outlinesOf } from '../surface/outline.js';
import type { MaskedLayer } from './group.js';

/** A line's radius as a share of its surface's, so that it looks alike on any molecule, and its limits in ångströms. */
const RADIUS = { share: 1 / 170, least: 0.14, most: 0.6 };

/** A square frame, as one polygon that goes round its outside and back round its inside. */
// prettier-ignore
const FRAME = [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0], [0.18, 0.18], [0.18, 0.82], [0.82, 0.82], [0.82, 0.18], [0.18, 0.18]];

function* borderShapes(surface: ChunkedMesh, patch: Mask, copies: number, firstOwners?: Uint32Array): Work<Shape[]> {
  const atomOf = (owner: number) =>
    firstOwners ? lastAtMost(firstOwners.length, (atom) => firstOwners[atom], owner) : owner;
  const radius = clamp(RADIUS.share * surface.bounds[3], RADIUS.least, RADIUS.most);
  const [spheres, cylinders] = [new Balls(), new Balls()];
  for (const loop of yield* outlinesOf(surface.mesh(0, 0), (owner) => !!patch[atomOf(owner)])) {
    for (const [i, point] of loop.entries()) {
      spheres.addAt(point, radius, 0);
      cylinders.addAt(loop.at(i - 1)!, radius, 0);
      cylinders.addAt(point, radius, 0);
    }
  }
  return spheres.length ? yield* spheresAndCylinders(spheres, cylinders, { copies }) : [];
}

/** The transforms of a drawing's copies that are among `wanted`, which are counted through all parts. */
function transformsAmong({ transforms, atoms }: Drawing, wanted?: number[]) {
  const { member, part, copies } = atoms!;
  const first = member.structure.parts.slice(0, part).reduce((sum, earlier) => sum + earlier.transforms.length, 0);
  return transforms.filter((_, i) => !wanted || wanted.includes(first + (copies?.[i] ?? i)));
}

/** The drawings of the layers' borders on the surfaces among `drawings`, and the key to those that have a name. */
export function* bordersOf(
  layers: MaskedLayer[],
  drawings: Drawing[],
  selector: Selector,
): Work<{ drawings: Drawing[]; keys: ColorKey[] }> {
  const { members, memo, host } = selector;
  const lines: Drawing[] = [];
  const swatches: Swatch[] = [];
  for (const { border, masks, copies, label, look } of layers) {
    if (!border || !masks.some((mask) => mask.includes(1))) continue;
    const color = host.parseColor(border) ?? 0;
    const count = lines.length;
    for (const drawing of drawings) {
      const [surface] = drawing.shapes;
      if (drawing.atoms?.unit !== 'patch' || surface?.kind !== 'mesh') continue;
      const index = members.indexOf(drawing.atoms.member);
      const transforms = transformsAmong(drawing, copies?.[index]);
      if (!transforms.length) continue;
      const shapes = yield* memo.run(borderShapes, surface, masks[index], transforms.length, drawing.atoms.firstOwners);
      if (!shapes.length) continue;
      const finish = { ...drawing.look, shading: 'smooth', decoration: 'none', isThin: true, isUnlit: true } as const;
      lines.push({
        shapes,
        transforms,
        paint: memo.call(plainPaint, color, 1),
        setback: drawing.setback,
        look: finish,
      });
    }
    if (lines.length === count) {
      const cause =
        'a border goes round a part of a surface, and the layer has none. Set visual-style="surface" on the viewer.';
      selector.warnOnce('border', border, cause);
    } else if (label && !look.color) swatches.push({ label, color, symbol: { colored: FRAME } });
  }
  return { drawings: lines, keys: swatches.length ? [{ title: '', swatches }] : [] };
}
