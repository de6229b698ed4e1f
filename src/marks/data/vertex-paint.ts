/** A map on a surface, sampled at each vertex. Its colours then run smoothly across the borders between atoms. */
import type { Memo } from '../../base/memo.js';
import { each, type Work } from '../../base/work.js';
import { NORMAL, OWNER, VERTEX_SIZE } from '../../geometry/mesh-builder.js';
import { transform } from '../../math/matrix.js';
import { vectorAt } from '../../math/vectors.js';
import { colorIn } from '../../scene/colors/color.js';
import type { Drawing } from '../../scene/drawing.js';
import { ownerTable, type Paint } from '../../scene/paint.js';
import type { ChunkedMesh } from '../../scene/shapes/shape.js';
import { PROBE_RADIUS } from '../../structure/elements.js';
import type { ColumnColors } from './color-scale.js';
import type { PlacedMap } from './columns.js';

/**
 * A surface in which each vertex is an owner. In the paint, the vertices come after the atoms, sorted by their atom.
 */
interface Sampled {
  shapes: [ChunkedMesh];
  firstOwners: Uint32Array;
  /** By owner. */
  values: Float32Array;
}

function* sampled(chunkedMesh: ChunkedMesh, atomCount: number, { map, matrix }: PlacedMap): Work<Sampled> {
  const { vertices: old, indices } = chunkedMesh.mesh(0, 0);
  const count = old.length / VERTEX_SIZE;
  const firstOwners = new Uint32Array(atomCount + 1);
  firstOwners[0] = atomCount;
  yield* each(count, (vertex) => firstOwners[old[vertex * VERTEX_SIZE + OWNER] + 1]++);
  yield* each(atomCount, (atom) => (firstOwners[atom + 1] += firstOwners[atom]));

  const mesh = { vertices: old.slice(), indices };
  const nextOwners = firstOwners.slice();
  const values = new Float32Array(atomCount + count);
  yield* each(count, (vertex) => {
    const at = vertex * VERTEX_SIZE;
    const owner = (mesh.vertices[at + OWNER] = nextOwners[old[at + OWNER]]++);
    const probe = vectorAt(old, at + NORMAL)
      .scaleMe(PROBE_RADIUS)
      .addToMe(vectorAt(old, at));
    const { x, y, z } = matrix ? transform(matrix, probe) : probe;
    values[owner] = map.valueAt(x, y, z);
  });
  // A coarser level has other vertices, which would lose these colours.
  const coarser = chunkedMesh.coarser && { ...chunkedMesh.coarser, below: 0 };
  return { shapes: [{ ...chunkedMesh, mesh: () => mesh, coarser }], firstOwners, values };
}

/** A vertex takes its atom's opacity, and its colour too where a layer or the highlight has covered the map's. */
function* repainted(paint: Paint, { firstOwners, values }: Sampled, { sourceFor, colorOf }: ColumnColors): Work<Paint> {
  const source = sourceFor('patch');
  const atomCount = firstOwners[0];
  const colors = ownerTable(values.length, 4);
  colors.set(paint.colors.subarray(0, 4 * atomCount));
  function paintVertices(atom: number): void {
    const atomColor = colorIn(colors, atom);
    const opacity = colors[4 * atom + 3];
    const isCovered = atomColor !== (source.colorOf(atom) & 0xffffff);
    for (let owner = firstOwners[atom]; owner < firstOwners[atom + 1]; owner++) {
      const color = isCovered ? atomColor : colorOf(values[owner]);
      colors.set([color >> 16, color >> 8, color, opacity], 4 * owner);
    }
  }
  yield* each(atomCount, paintVertices, 128);
  return { ...paint, colors };
}

export function* withVertexPaint(drawing: Drawing, placed: PlacedMap, colors: ColumnColors, memo: Memo): Work<Drawing> {
  const { shapes, atoms } = drawing;
  const [chunkedMesh] = shapes;
  if (atoms?.unit !== 'patch' || atoms.firstOwners || chunkedMesh?.kind !== 'mesh') return drawing;
  const { atomCount } = atoms.member.structure.model;
  const surface = yield* memo.run(sampled, chunkedMesh, atomCount, placed);
  const paints: Paint[] = [];
  for (const old of drawing.copyPaints ?? [drawing.paint]) {
    paints.push(yield* memo.run(repainted, old, surface, colors));
  }
  return {
    ...drawing,
    shapes: surface.shapes,
    paint: paints[0],
    copyPaints: drawing.copyPaints && paints,
    atoms: { ...atoms, firstOwners: surface.firstOwners },
  };
}
