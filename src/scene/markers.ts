import { IDENTITY } from '../math/matrix.js';
import { Vec3d } from '../math/vec3d.js';
import { between, distance } from '../math/vectors.js';
import type { Work } from '../structure/work.js';
import type { Caption, Drawing } from './drawable.js';
import { markerShapes } from './marker-shapes.js';
import { plainPaint } from './paint.js';
import type { Marker, Script } from './script.js';
import { Selector } from './selector.js';

/** A distance's own dashes do not hide its length. */
const DASH_CLEARANCE = 0.5;

const SHAPE_COLOR = '#e0a33c';
const DISTANCE_COLOR = '#8a8f96';

/** A drawing for each marker that has its places. One that measures a distance also gets a caption. */
export function* markerDrawings(selector: Selector, script: Script, captions: Map<Marker, Caption>): Work<Drawing[]> {
  const { memo, host } = selector;
  const drawings: Drawing[] = [];
  const { shading, halftone } = script.look;

  for (const marker of script.markers) {
    const { kind, radius, slices, stacks, opacity = 1 } = marker;
    const points: Vec3d[] = [];
    for (const [attribute, value] of marker.places) {
      const place = yield* selector.place(value, attribute);
      if (place) points.push(place.center);
    }
    if (points.length < marker.places.length) continue;
    if (points.length < 2 && !kind.endsWith('sphere')) {
      yield* selector.warnOnce('to', '', `a ${kind} needs two places.`);
      continue;
    }
    const [from, to] = points;
    if (to && points.every((point) => distance(point, from) < 1e-3)) {
      const [attribute, value] = marker.places[1];
      yield* selector.warnOnce(attribute, value, `the ${kind} ends where it starts.`);
      continue;
    }
    if (kind === 'distance') {
      captions.set(marker, {
        text: `${distance(from, to).toFixed(1)} Å`,
        at: between(from, to, 0.5),
        clearance: DASH_CLEARANCE,
      });
    }
    const shapes = yield* memo.of([markerShapes, kind, JSON.stringify(points), radius, slices, stacks], () =>
      markerShapes(kind, points, marker),
    );
    const css = marker.color ?? (kind === 'distance' ? DISTANCE_COLOR : shading === 'ink' ? undefined : SHAPE_COLOR);
    const paint = plainPaint(css ? host.parseColor(css) : undefined, opacity);
    drawings.push({ shapes, transforms: [IDENTITY], paint, look: { shading, halftone, decoration: 'none' }, part: -1 });
  }
  return drawings;
}
