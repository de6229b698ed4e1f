import { buildScene } from '../scene/build-scene.js';
import type { Description } from '../scene/description.js';
import type { Scene } from '../scene/drawable.js';
import type { Host } from '../scene/host.js';
import type { ShapeMark } from '../scene/marks/shape.js';
import type { ShapeKind } from '../scene/marks/solids.js';
import { STYLES } from '../scene/styles/index.js';
import { atOnce } from '../structure/work.js';

/** A few shapes that take the same programs as a description's structures probably will. */
export function warmUpScene({ structures, look }: Description, host: Host): Scene {
  const hasSkin = structures.some((entry) => entry.source && STYLES[entry.look.visualStyle].unit !== 'atom');
  const shapes: ShapeKind[] = hasSkin ? ['hemisphere', 'sphere'] : ['sphere'];
  const places = [{ attribute: 'at', value: '0 0 0' }];
  const marks = shapes.map((shape, id): ShapeMark => ({ id, kind: 'shape', shape, places, slices: hasSkin ? 4 : 0 }));
  return atOnce(buildScene({ structures: [], layers: [], marks, look, view: {} }, new Map(), host));
}
