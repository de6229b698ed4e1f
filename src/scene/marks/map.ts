import { each, type Work } from '../../base/work.js';
import { loadVolume } from '../../formats/map/load.js';
import { countOutside, gridAround } from '../../formats/map/region.js';
import type { MapKind, Volume } from '../../formats/map/volume.js';
import { transformed } from '../../structure/assembly.js';
import type { Mask } from '../../structure/model.js';
import { basesOf } from '../atoms/groups.js';
import { bricksOf } from '../contour/bricks.js';
import { distancesTo } from '../contour/distances.js';
import { thresholdOf, usualLevel } from '../contour/levels.js';
import type { MapMark } from '../contour/map-mark.js';
import { refined } from '../contour/refine.js';
import { contourSurface, contourWires, type MapRegion } from '../contour/shapes.js';
import { inputOf } from '../description.js';
import { SLIM_CARTOON } from '../look.js';
import { transformsOf } from '../members/member.js';
import type { Selector } from '../members/selector.js';
import { STYLES } from '../styles/index.js';
import type { Draft, MarkType } from './mark-type.js';
import { plainDrawing } from './plain-drawing.js';

/** Each with the spacing of the lattice that it is drawn on, in ångströms. */
const CONTOURS = {
  mesh: { shapes: contourWires, spacing: 0.42 },
  surface: { shapes: contourSurface, spacing: 0.25 },
};

const BLUE = '#4d86dd';
const COLORS: Record<MapKind, string> = {
  crystal: BLUE,
  difference: '#2aa54d',
  em: '#8aa5c2',
  density: BLUE,
  orbital: BLUE,
  potential: BLUE,
};
/** The kinds of map that are measured for a whole model, and so should cover it. */
const MEASURED: MapKind[] = ['crystal', 'difference', 'em'];

/** In ångströms: the default of `within`, and how far past the model a crystal's map is repeated. */
const WITHIN = 2;
const MODEL_MARGIN = 3;
/** A mesh round more atoms than this is about a fold, and not about side chains. */
const MAX_STICK_ATOMS = 250;

/** x, y, z of the atoms in the masks, wherever they are shown. */
function* pointsOf({ members }: Selector, masks: Mask[]): Work<Float32Array> {
  const points: number[] = [];
  for (const [index, member] of members.entries()) {
    const { model, parts } = member.structure;
    for (const part of parts) {
      for (const matrix of transformsOf(member, part)) {
        yield* each(model.atomCount, (atom) => {
          if (!masks[index][atom] || !part.mask[atom]) return;
          for (let axis = 0; axis < 3; axis++) points.push(transformed(matrix, model.positions, atom, axis));
        });
      }
    }
  }
  return Float32Array.from(points);
}

/** With `points`, the part of the map that covers them; with `within` too, only so many ångströms round each. */
function* regionOf(map: Volume, spacing: number, points?: Float32Array, within?: number): Work<MapRegion | undefined> {
  const part = points ? yield* gridAround(map, points, within ?? MODEL_MARGIN) : map.grid;
  if (!part) return undefined;
  const grid = yield* refined(part, spacing);
  const zone = points && within !== undefined ? { distances: yield* distancesTo(points, grid), within } : undefined;
  return { grid, zone, bricks: yield* bricksOf(grid), sigma: map.sigma };
}

/** A cartoon would leave the density of side chains empty, so they get sticks, unless the page draws atoms itself. */
function* addSticks({ description, selector, layers, kept }: Draft, around: Mask[]): Work<void> {
  const hasOwn = description.layers.some(({ visualStyle }) => visualStyle);
  if (hasOwn || description.marks.some(({ kind, isHidden }) => kind === 'site' && !isHidden)) return;
  const polymers = (yield* selector.masks('polymer'))!;
  const none = (yield* selector.masks('none'))!;
  const masks: Mask[] = [];
  for (const [i, base] of (yield* basesOf(selector)).entries()) {
    const member = selector.members[i];
    const { visualStyle } = member.entry.look;
    if (visualStyle === 'cartoon' && description.focusOn) member.radius = SLIM_CARTOON;
    const isCartoon = STYLES[visualStyle].unit === 'segment';
    const chains = isCartoon ? yield* selector.combine(base, polymers[i], 1) : none[i];
    masks.push(yield* selector.combine(chains, around[i], 1));
  }
  layers.push({ masks, look: { visualStyle: 'sticks', radius: 0.14 } });
  kept.push(masks);
}

/** The contours of a map. */
export const map: MarkType<MapMark> = {
  read: (source, options) => loadVolume(inputOf(source), options),

  *build(mark, draft) {
    const { description, selector, contents } = draft;
    const { memo } = selector;
    const volume = contents.get(mark.id)?.data as Volume | undefined;
    if (!volume) return;
    const { around, visualStyle = 'mesh', level = usualLevel(volume), shading = description.look.shading } = mark;

    const address = mark.source?.address;
    const [attribute, value] = address && 'url' in address ? ['src', address.url] : ['data', '…'];
    const warn = (cause: string) => selector.warnOnce(attribute, value, cause);
    for (const flaw of volume.warnings) yield* warn(flaw);

    // Without a structure, `around` has nothing to go by, and the whole map is shown.
    const isZoned = !!around && selector.members.length > 0;
    const masks = isZoned ? yield* selector.masks(around, 'around') : yield* basesOf(selector);
    if (!masks) return;
    const points = yield* memo.of([pointsOf, ...masks, ...selector.key], () => pointsOf(selector, masks));
    if (isZoned || MEASURED.includes(volume.kind)) {
      const outside = yield* memo.of([countOutside, volume, points], () => countOutside(volume, points));
      // Without a count, the warning stays the same while atoms move.
      const cause = `${outside < points.length / 3 ? 'some' : 'all'} of the atoms lie outside the map.`;
      if (outside) yield* warn(cause);
    }

    const { shapes: contour, spacing } = CONTOURS[visualStyle];
    const covered = isZoned || (volume.symmetry && points.length) ? points : undefined;
    const within = isZoned ? (mark.within ?? WITHIN) : undefined;
    const region = yield* memo.of([regionOf, volume, spacing, covered, within], () =>
      regionOf(volume, spacing, covered, within),
    );
    if (!region) return;

    const isMesh = visualStyle === 'mesh';
    if (isMesh && isZoned && points.length / 3 <= MAX_STICK_ATOMS) yield* addSticks(draft, masks);
    const isBare = shading === 'ink' && !isMesh && !mark.negativeColor;
    const colors = [mark.color ?? (isBare ? undefined : COLORS[volume.kind])];
    if (mark.negativeColor) colors.push(mark.negativeColor);
    for (const [side, color] of colors.entries()) {
      const threshold = thresholdOf(volume, level, side ? -1 : 1);
      const shapes = yield* memo.of([contour, region, threshold.value, threshold.sign], () =>
        contour(region, threshold),
      );
      const drawing = plainDrawing(draft, shapes, color, mark.opacity);
      // A wire is too thin for strokes or an outline.
      const look = { ...drawing.look, shading: isMesh ? 'smooth' : shading, isThin: isMesh } as const;
      draft.drawings.push({ ...drawing, look, isBackdrop: true });
    }
  },
};
