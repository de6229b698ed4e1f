/** A field on a surface, sampled at each vertex. Its colours then run smoothly across the borders between atoms. */
import type { Field } from '../../analysis/fields/field.js';
import type { Memo } from '../../base/memo.js';
import { each, type Work } from '../../base/work.js';
import { NORMAL, OWNER, VERTEX_SIZE } from '../../geometry/mesh-builder.js';
import { colorIn } from '../colors/color.js';
import type { Drawing } from '../drawing.js';
import { ownerTable, type Paint } from '../paint.js';
import type { ChunkedMesh } from '../shapes/shape.js';

/**
 * A surface in which each vertex is an owner. In the paint, the vertices come after the atoms, sorted by their atom.
 * Its coarser levels keep the atoms as their owners.
 */
interface Renumbered {
  shapes: [ChunkedMesh];
  firstOwners: Uint32Array;
}

function* renumbered(chunkedMesh: ChunkedMesh, atomCount: number): Work<Renumbered> {
  const { vertices: old, indices } = chunkedMesh.mesh(0, 0);
  const count = old.length / VERTEX_SIZE;
  const firstOwners = new Uint32Array(atomCount + 1);
  firstOwners[0] = atomCount;
  yield* each(count, (vertex) => firstOwners[old[vertex * VERTEX_SIZE + OWNER] + 1]++);
  yield* each(atomCount, (atom) => (firstOwners[atom + 1] += firstOwners[atom]));

  const mesh = { vertices: old.slice(), indices };
  const nextOwners = firstOwners.slice();
  yield* each(count, (vertex) => {
    const at = vertex * VERTEX_SIZE + OWNER;
    mesh.vertices[at] = nextOwners[old[at]]++;
  });
  return { shapes: [{ ...chunkedMesh, mesh: () => mesh }], firstOwners };
}

/** A field's values `offset` ångströms off the vertices, in the order of their owners. */
function* sampled({ shapes, firstOwners }: Renumbered, field: Field, offset: number): Work<Float32Array> {
  const { vertices } = shapes[0].mesh(0, 0);
  const count = vertices.length / VERTEX_SIZE;
  const points = new Float32Array(3 * count);
  yield* each(count, (vertex) => {
    const at = vertex * VERTEX_SIZE;
    const to = 3 * (vertices[at + OWNER] - firstOwners[0]);
    for (let axis = 0; axis < 3; axis++)
      points[to + axis] = vertices[at + axis] + offset * vertices[at + NORMAL + axis];
  });
  return yield* field(points);
}

/**
 * `samples` has the values of each source of the paint that has a field. A vertex takes its atom's opacity, and its colour
 * too where that is of another source or is highlighted.
 */
function* repainted(paint: Paint, { firstOwners }: Renumbered, samples: (Float32Array | undefined)[]): Work<Paint> {
  const { sources, byAtom } = paint.origins!;
  const atomCount = firstOwners[0];
  const colors = ownerTable(firstOwners[atomCount], 4);
  colors.set(paint.colors.subarray(0, 4 * atomCount));
  function paintVertices(atom: number): void {
    const [source, values] = [sources[byAtom[atom] - 1], samples[byAtom[atom] - 1]];
    const atomColor = colorIn(colors, atom);
    const isSmooth = values && atomColor === (source.colorOf(atom) & 0xffffff);
    for (let owner = firstOwners[atom]; owner < firstOwners[atom + 1]; owner++) {
      const color = isSmooth ? source.smooth!.colorAt(values[owner - atomCount]) : atomColor;
      colors[4 * owner] = color >> 16;
      colors[4 * owner + 1] = color >> 8;
      colors[4 * owner + 2] = color;
      colors[4 * owner + 3] = colors[4 * atom + 3];
    }
  }
  yield* each(atomCount, paintVertices, 128);
  return { ...paint, colors };
}

/** For the drawing of a surface. */
export function* withVertexPaint(drawing: Drawing, memo: Memo): Work<Drawing> {
  const { shapes, atoms } = drawing;
  const [chunkedMesh] = shapes;
  if (!atoms || chunkedMesh?.kind !== 'mesh') return drawing;
  const surface = yield* memo.run(renumbered, chunkedMesh, atoms.member.structure.model.atomCount);
  const paints: Paint[] = [];
  for (const old of drawing.copyPaints ?? [drawing.paint]) {
    const samples = [];
    for (const { smooth } of old.origins!.sources)
      samples.push(smooth && (yield* memo.run(sampled, surface, smooth.field, smooth.offset)));
    paints.push(yield* memo.run(repainted, old, surface, samples));
  }
  return {
    ...drawing,
    shapes: surface.shapes,
    paint: paints[0],
    copyPaints: drawing.copyPaints && paints,
    atoms: { ...atoms, firstOwners: surface.firstOwners },
  };
}
