import { MeshBuilder } from '../geometry/mesh-builder.js';
import { IDENTITY } from '../math/matrix.js';
import { buildScene } from '../scene/build-scene.js';
import type { Description } from '../scene/description.js';
import type { Scene, Shape } from '../scene/drawable.js';
import { cloudsOf, extentOf } from '../scene/extent.js';
import type { Host } from '../scene/host.js';
import { Balls } from '../scene/items.js';
import { meshSkin } from '../scene/mesh-skin.js';
import { plainPaint } from '../scene/paint.js';
import { itemsOf } from '../scene/style.js';
import { STYLES } from '../scene/styles/index.js';
import type { Work } from '../structure/work.js';

function triangle() {
  const builder = new MeshBuilder();
  for (const [x, y] of [
    [0, 0],
    [1, 0],
    [0, 1],
  ])
    builder.vertex(x, y, 0, 0, 0, 1, x, y, x, y);
  builder.triangle(0, 1, 2);
  return builder.pack();
}

/** A ball, and perhaps a triangle, which take the same programs as a description's structures probably will. */
export function* warmUpScene({ structures, look }: Description, host: Host): Work<Scene> {
  const hasSkin = structures.some((entry) => entry.source && STYLES[entry.look.visualStyle].unit !== 'atom');
  const ball = new Balls();
  ball.add(0, 0, 0, 1, 0);
  // The few ligands of a cartoon are meshes, and the many atoms of other styles are impostors.
  const shapes: Shape[] = yield* itemsOf('spheres', ball, { copies: 1, slices: hasSkin ? 4 : 0 });
  if (hasSkin) shapes.push(yield* meshSkin(triangle(), ball, 0));
  const paint = plainPaint(undefined, 1);
  const drawings = [{ shapes, transforms: [IDENTITY], paint, look: { ...look, decoration: 'none' } }];
  const empty = yield* buildScene({ structures: [], layers: [], marks: [], look, view: {} }, new Map(), host);
  return { ...empty, drawings, extent: yield* extentOf(cloudsOf(drawings)) };
}
