/** Shows the hand of each stereocentre by one wedge. */
import { greatest } from 'd3-array';
import { Vec3d } from '../../../math/vec3d.js';
import { HYDROGEN } from '../../../structure/elements.js';
import { lengthBetween, type Point } from '../../plane.js';
import { angleBetween, angleOf, moved, TURN } from '../geometry.js';
import type { Graph } from './graph.js';

/** A bond that rises out of the paper from a stereocentre, or sinks into it. */
export interface Wedge {
  from: number;
  to: number;
  isUp: boolean;
}

/** A flat molecule. Hydrogens that carry a wedge come after the formula's atoms. */
export interface Sketch extends Graph {
  points: Point[];
  wedges: Wedge[];
}

/** Of a bond to a hydrogen, in bonds. */
const HYDROGEN_BOND = 0.75;
/** A wedge that spans a smaller volume with its centre's other bonds could be read either way. */
const MIN_VOLUME = 0.2;

/** Its sign is the hand of three or four directions from a centre. */
function volumeOf([a, b, c, d = new Vec3d()]: Vec3d[]): number {
  return a.minus(d).dot(b.minus(d).crossMe(c.minus(d)));
}

/** Gives a centre's hydrogen an atom of its own, where there is most room. */
function addHydrogen(sketch: Sketch, center: number): void {
  const { atoms, points, neighbours } = sketch;
  const taken = neighbours[center].map((atom) => angleOf(points[center], points[atom]));
  const angles = Array.from({ length: 24 }, (_, step) => (TURN * step) / 24);
  function roomAt(angle: number): number {
    const place = moved(points[center], angle, HYDROGEN_BOND);
    const gaps = points.flatMap((point, atom) => (atom === center ? [] : lengthBetween(point, place)));
    const crowding = gaps.reduce((sum, gap) => sum + 1 / gap ** 4, 0);
    return Math.min(...taken.map((other) => angleBetween(angle, other))) / 10 - crowding;
  }
  const { position } = atoms[center];
  const away = neighbours[center].reduce(
    (sum, atom) => sum.addToMe(position.minus(atoms[atom].position).normalizeMe()),
    new Vec3d(),
  );
  points.push(moved(points[center], greatest(angles, roomAt)!, HYDROGEN_BOND));
  sketch.bonds.push({ from: center, to: atoms.length, order: 1 });
  neighbours[center] = [...neighbours[center], atoms.length];
  neighbours.push([center]);
  atoms.push({ ...atoms[center], element: HYDROGEN, charge: 0, hydrogens: 0, position: position.add(away) });
}

export function withWedges(graph: Graph, places: Point[]): Sketch {
  const [atoms, bonds, neighbours, points] = [[...graph.atoms], [...graph.bonds], [...graph.neighbours], [...places]];
  const sketch: Sketch = { ...graph, atoms, bonds, neighbours, points, wedges: [] };
  const { stereocentres, bondRings } = graph;

  /** The wedges that could show a centre's hand, the best first: outside rings, and to an end of the molecule. */
  function choicesAt(from: number) {
    const around = neighbours[from];
    const hand = volumeOf(around.map((atom) => atoms[atom].position.minus(atoms[from].position).normalizeMe()));
    const choices = bonds.flatMap((bond, index) => {
      const to = bond.from === from ? bond.to : bond.to === from ? bond.from : -1;
      if (to < 0 || bond.order !== 1 || sketch.wedges.some((wedge) => wedge.from === to && wedge.to === from))
        return [];
      // On paper y runs down.
      const raised = around.map((atom) => {
        const angle = angleOf(points[from], points[atom]);
        return new Vec3d(Math.cos(angle), -Math.sin(angle), +(atom === to));
      });
      const volume = volumeOf(raised);
      const isPoor = !!bondRings[index] || Math.abs(volume) < MIN_VOLUME;
      const rank =
        100 * +(Math.abs(volume) < MIN_VOLUME) +
        20 * +isPoor +
        10 * +stereocentres.includes(to) +
        neighbours[to].length;
      return { wedge: { from, to, isUp: volume * hand > 0 }, isPoor, rank };
    });
    return choices.sort((a, b) => a.rank - b.rank);
  }

  for (const center of stereocentres) {
    if (atoms[center].hydrogens === 1 && (choicesAt(center)[0]?.isPoor ?? true)) addHydrogen(sketch, center);
    const [best] = choicesAt(center);
    if (best) sketch.wedges.push(best.wedge);
  }
  return sketch;
}
