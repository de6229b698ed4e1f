/** What lies round the subject of a close-up, as balls. */
import { thinned } from '../../base/lists.js';
import { transform } from '../../math/matrix.js';
import type { Vec3d } from '../../math/vec3d.js';
import { between, distance, vectorAt } from '../../math/vectors.js';
import { NUCLEIC } from '../../structure/model.js';
import type { Drawing } from '../drawing.js';
import type { Extent } from '../shapes/extent.js';
import { Balls } from '../shapes/primitives.js';
import { BALL_SIZE, type Primitives } from '../shapes/shape.js';
import { isSpared } from './anchors.js';

export interface Obstacle {
  point: Vec3d;
  radius: number;
}

export interface Obstacles {
  /** The atoms that stay whatever the view, but for the subject's. */
  lasting: Obstacle[];
  /** All the atoms that stay, and the middles of their bonds, as thick as they are drawn. */
  sticks: Obstacle[];
  /** What is cut away when it is in front. */
  ribbons: Obstacle[];
  removable: Obstacle[];
}

/** In ångströms: how near a line of sight may pass an atom drawn as sticks, and how far from the subject one can be. */
const STICK_CLEARANCE = 0.8;
const SURROUNDINGS = 12;
/** The radius of the ball round each nitrogen of a base, in ångströms. */
const BASE_RADIUS = 1.4;
/** The most of the atoms that stay that are sampled. A docking with all its poses has thousands. */
const MAX_LASTING = 200;
const MAX_STICKS = 900;

/** The slabs of a cartoon's bases, which lie far from the beads that stand for its residues. */
function basesOf({ atoms }: Drawing): Float32Array {
  const balls = new Balls();
  if (atoms?.unit === 'segment') {
    const { positions, kinds, atomResidues, atomNames, names } = atoms.member.structure.model;
    atoms.mask.forEach((isIn, atom) => {
      if (isIn && kinds[atomResidues[atom]] === NUCLEIC && /^N\d$/.test(names[atomNames[atom]]))
        balls.addAtom(positions, atom, BASE_RADIUS);
    });
  }
  return balls.values;
}

function middlesOf({ balls }: Primitives): Float32Array {
  const middles = new Balls();
  for (let at = 0; at < balls.length; at += 2 * BALL_SIZE)
    middles.addAt(between(vectorAt(balls, at), vectorAt(balls, at + BALL_SIZE), 0.5), balls[at + 3], balls[at + 4]);
  return middles.values;
}

export function obstaclesOf(subject: Extent, drawings: Drawing[], subjectPoints: Vec3d[]): Obstacles {
  const found: Obstacles = { lasting: [], sticks: [], ribbons: [], removable: [] };
  function add({ transforms, anchors, atoms }: Drawing, balls: Float32Array, kind: 'atoms' | 'bonds' | 'mesh'): void {
    for (const matrix of transforms) {
      for (let at = 0; at < balls.length; at += BALL_SIZE) {
        const point = transform(matrix, vectorAt(balls, at));
        if (distance(point, subject.center) > subject.radius + SURROUNDINGS) continue;
        const stays = isSpared(anchors!, balls[at + 4]);
        if (stays && kind !== 'mesh') found.sticks.push({ point, radius: balls[at + 3] });
        if (kind === 'bonds' || subjectPoints.some((atom) => distance(atom, point) < 0.1)) continue;
        const isRibbon = kind === 'mesh' && atoms?.unit === 'segment';
        const list = stays ? found.lasting : isRibbon ? found.ribbons : found.removable;
        list.push({ point, radius: Math.max(balls[at + 3], STICK_CLEARANCE) });
      }
    }
  }
  for (const drawing of drawings.filter(({ anchors }) => anchors)) {
    add(drawing, basesOf(drawing), 'mesh');
    for (const shape of drawing.shapes) {
      if (shape.kind === 'mesh') add(drawing, shape.body.balls, 'mesh');
      else if (shape.kind === 'spheres') add(drawing, shape.balls, 'atoms');
      else add(drawing, middlesOf(shape), 'bonds');
    }
  }
  return { ...found, lasting: thinned(found.lasting, MAX_LASTING), sticks: thinned(found.sticks, MAX_STICKS) };
}
