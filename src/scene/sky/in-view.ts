import type { Work } from '../../base/work.js';
import { transform, transformDirection } from '../../math/matrix.js';
import { clamp } from '../../math/vectors.js';
import type { View } from '../camera/view.js';
import { shadowsOf } from '../finish.js';
import type { Scene } from '../scene.js';
import type { Extent } from '../shapes/extent.js';
import { castersOf, castsShadows, type MapSpace } from './casters.js';
import { drawMaps, MAP_AXES } from './maps.js';

/** The depth maps of a scene, with their place in a view's space. It is plain data. */
export interface SkyInView {
  maps: Uint16Array;
  /** A map's side in texels, and a texel's in ångströms. */
  size: number;
  texel: number;
  center: number[];
  /** `MAP_AXES`: nine numbers for each line. */
  axes: Float32Array;
}

/** A texel is this many ångströms wide, if that makes a map of a size between these. */
const TEXEL = 0.8;
const MIN_SIZE = 48;
const MAX_SIZE = 176;
/** In ångströms. Maps with larger texels could not tell ribbons and sticks apart, which then have only the occlusion. */
const MAX_SLENDER_TEXEL = 1.5;
/** A drawing reaches this far beyond the extent of its atoms, in ångströms. */
const MARGIN = 3;

/** An extent lasts as long as its shapes, so new colours, or a turn that cuts nothing, need no new maps. */
const lastMaps = new WeakMap<Extent, { key: unknown[]; maps: Uint16Array }>();

function spaceOf({ center, radius }: Extent): MapSpace {
  const side = 2 * (radius + MARGIN);
  const size = clamp(Math.ceil(side / TEXEL), MIN_SIZE, MAX_SIZE);
  return { center, size, texel: side / size };
}

/** All that the maps of a view depend on. */
function keyOf({ drawings, extent }: Scene, { matrix, near, cutaway, pose }: View): unknown[] {
  const isCut = cutaway || near < transform(matrix, extent.center).z + extent.radius;
  return [
    ...drawings
      .filter(castsShadows)
      .flatMap(({ shapes, transforms, paint, anchors }) => [
        ...shapes,
        `${transforms}`,
        paint.hasTranslucent && paint,
        anchors,
      ]),
    isCut && `${matrix} ${near} ${pose.span}`,
  ];
}

/** `undefined` unless the view is in soft light and has shadows. */
export function* skyInView(scene: Scene, view: View): Work<SkyInView | undefined> {
  const drawings = scene.drawings.filter(castsShadows);
  if (view.lighting !== 'soft' || !view.occlusion || !drawings.length) return undefined;
  const space = spaceOf(scene.extent);
  if (space.texel > MAX_SLENDER_TEXEL && drawings.every(({ look }) => shadowsOf(look) < 1)) return undefined;
  const [last, key] = [lastMaps.get(scene.extent), keyOf(scene, view)];
  const isKnown = last?.key.length === key.length && key.every((part, i) => part === last.key[i]);
  const maps = isKnown ? last.maps : yield* drawMaps(yield* castersOf(scene, drawings, view, space), space.size);
  lastMaps.set(scene.extent, { key, maps });
  const { x, y, z } = transform(view.matrix, space.center);
  const axes = MAP_AXES.flat().map((axis) => transformDirection(view.matrix, axis));
  return {
    maps,
    size: space.size,
    texel: space.texel,
    center: [x, y, z],
    axes: Float32Array.from(axes.flatMap(({ x, y, z }) => [x, y, z])),
  };
}
