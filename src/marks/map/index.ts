import { each, type Work } from '../../base/work.js';
import { inputOf } from '../../description/entries.js';
import { fileNameOf } from '../../description/file-name.js';
import { SLIM_CARTOON, type Look } from '../../description/look.js';
import type { Mark } from '../../description/tags.js';
import { warningOn } from '../../description/values.js';
import { loadVolume } from '../../formats/map/load.js';
import { countOutside, gridAround } from '../../formats/map/region.js';
import type { MapKind, Volume } from '../../formats/map/volume.js';
import { transformed } from '../../math/matrix.js';
import type { Defaults } from '../../scene/atoms/group.js';
import { basesOf } from '../../scene/atoms/groups.js';
import type { Drawing } from '../../scene/drawing.js';
import { transformsOf, type Placed } from '../../scene/members/member.js';
import { oncePerBuild, type AddedLayers, type MarkType, type Stage } from '../../scene/phases.js';
import { drawsSegments } from '../../scene/styles/index.js';
import type { Mask } from '../../structure/model.js';
import { plainDrawing } from '../plain-drawing.js';
import { bricksOf } from './bricks.js';
import { colored, isOfAtoms } from './colors.js';
import { distancesTo } from './distances.js';
import { faultOfLevel, thresholdOf, usualLevel } from './levels.js';
import { refined } from './refine.js';
import { contourSurface, contourWires, type MapRegion } from './shapes.js';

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
/**
 * Under these kinds of map, which are blue, a structure is gold, since the first automatic colour of chains is blue
 * too.
 */
const DENSITIES: MapKind[] = ['crystal', 'density'];
const GOLD = 0xe6bb45;
/** The kinds of map that are measured for a whole model, and so should cover it. */
const MEASURED: MapKind[] = ['crystal', 'difference', 'em'];

/** How far past the model a crystal's map is repeated, in ångströms. */
const MODEL_MARGIN = 3;
/** A mesh round more atoms than this is meant to show a fold, so side chains get no sticks. */
const MAX_STICK_ATOMS = 250;

/** x, y, z of the atoms in the masks, wherever they are shown. */
function* pointsOf(members: Placed[], masks: Mask[]): Work<Float32Array> {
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

/** The part of a map to contour, and the atoms that it lies round if the page has named some. */
const findContoured = oncePerBuild(function* (mark: Mark<'map'>, { selector, files }: Stage) {
  const { memo } = selector;
  const { map: volume, origin } = files.get(mark.id) ?? {};
  if (!volume) return undefined;
  const { address } = origin!.source;
  const [attribute, value] =
    address && 'url' in address ? ['src', address.url] : ['data', fileNameOf(origin!.source) || '…'];
  for (const flaw of volume.warnings) selector.warnOnce(attribute, value, flaw);

  // Without a structure, `around` has nothing to go by, and the whole map is shown.
  const around = selector.members.length ? mark.around : undefined;
  const masks = around ? yield* selector.masks(around, 'around') : yield* basesOf(selector);
  if (!masks) return undefined;
  const points = yield* memo.run(pointsOf, selector.placed, masks);
  if (around || MEASURED.includes(volume.kind)) {
    const outside = yield* memo.run(countOutside, volume, points);
    // Without a count, the warning stays the same while atoms move.
    const cause = `${outside < points.length / 3 ? 'some' : 'all'} of the atoms lie outside the map.`;
    if (outside) selector.warnOnce(attribute, value, cause);
  }

  const { spacing } = CONTOURS[mark.visualStyle];
  const covered = around || (volume.symmetry && points.length) ? points : undefined;
  const within = around ? mark.within : undefined;
  const region = yield* memo.run(regionOf, volume, spacing, covered, within);
  // What lies round named atoms is no dust, however small.
  const dustless = volume.kind === 'em' && !mark.dust && !around ? points : undefined;
  return (
    region && {
      volume,
      region,
      masks,
      dustless,
      sideChains: around && points.length / 3 <= MAX_STICK_ATOMS ? masks : undefined,
    }
  );
});

/** A cartoon would leave the density of side chains empty, so they get sticks. */
function* sticksIn(around: Mask[], { selector }: Stage): Work<AddedLayers> {
  const polymers = (yield* selector.masks('polymer'))!;
  const none = (yield* selector.masks('none'))!;
  const masks: Mask[] = [];
  for (const [i, base] of (yield* basesOf(selector)).entries()) {
    const chains = drawsSegments(selector.members[i].entry.look) ? selector.both(base, polymers[i]) : none[i];
    masks.push(selector.both(chains, around[i]));
  }
  return { layers: [{ masks, look: { visualStyle: 'sticks', radius: 0.14 } }], kept: masks };
}

/** The contours of a map. */
export const map: MarkType<Mark<'map'>> = {
  read: async (source, options) => ({ map: await loadVolume(inputOf(source), options) }),

  *layers(mark, stage) {
    const { layers, marks, focusOn } = stage.description;
    const found = yield* findContoured(mark, stage);
    if (!found || marks.some(({ drawsPocket, isHidden }) => drawsPocket && !isHidden)) return undefined;
    const needsSticks = mark.visualStyle === 'mesh' && !layers.some(({ look }) => look.visualStyle);
    const sticks = needsSticks && found.sideChains && (yield* sticksIn(found.sideChains, stage));
    const isBlue =
      !mark.color && !marks.some(({ parentId }) => parentId === mark.id) && DENSITIES.includes(found.volume.kind);
    const defaultsOf = ({ shading, visualStyle }: Look): Defaults => ({
      ...(isBlue && shading !== 'ink' && { tint: GOLD }),
      ...(sticks && focusOn && visualStyle === 'cartoon' && { radius: SLIM_CARTOON }),
    });
    return {
      ...sticks,
      defaults: new Map(stage.selector.members.map((member) => [member, defaultsOf(member.entry.look)])),
    };
  },

  *drawings(mark, stage) {
    const found = yield* findContoured(mark, stage);
    if (!found) return undefined;
    const { volume, region, masks, dustless } = found;
    const { level = usualLevel(volume), shading = stage.description.look.shading } = mark;
    const fault = mark.level !== undefined && faultOfLevel(volume, level);
    // With a second contour, the opposite level may still have one.
    const opposite = thresholdOf(volume, level, -1).value;
    if (fault && !(mark.negativeColor && opposite >= volume.min && opposite <= volume.max)) {
      stage.selector.tellOnce(warningOn('level', `${level}`, fault), mark.id);
    }
    const contour = CONTOURS[mark.visualStyle].shapes;
    const isMesh = mark.visualStyle === 'mesh';
    const isBare = shading === 'ink' && !isMesh && !mark.negativeColor;
    const plainColor = isOfAtoms(mark.color) ? undefined : (mark.color as string | undefined);
    const colors = [plainColor ?? (isBare ? undefined : COLORS[volume.kind])];
    if (mark.negativeColor) colors.push(mark.negativeColor);
    const drawings: Drawing[] = [];
    for (const [side, color] of colors.entries()) {
      const threshold = thresholdOf(volume, level, side ? -1 : 1);
      const shapes = yield* stage.selector.memo.run(contour, region, threshold, isMesh ? undefined : dustless);
      const drawing = plainDrawing(stage, shapes, color, mark.opacity);
      // A wire is too thin for strokes or an outline.
      const look = { ...drawing.look, shading: isMesh ? 'smooth' : shading, isThin: isMesh } as const;
      drawings.push({ ...drawing, look, isBackdrop: true });
    }
    const first = yield* colored(mark, stage, drawings[0], volume, masks);
    return first ? { ...first, drawings: [...first.drawings, ...drawings.slice(1)] } : { drawings };
  },
};
