/** How well the subject of a close-up shows from one side. */
import { transform } from '../../math/matrix.js';
import type { Vec3d } from '../../math/vec3d.js';
import { distance, vectorAt } from '../../math/vectors.js';
import { NUCLEIC } from '../../structure/model.js';
import { cloudsOf, type Drawing } from '../drawing.js';
import type { CloseUpTarget } from '../phases.js';
import type { Cloud } from '../shapes/extent.js';
import { Balls } from '../shapes/primitives.js';
import { BALL_SIZE } from '../shapes/shape.js';
import { fateOf, FATES } from './anchors.js';

/** The most atoms of the subject that are sampled. */
const MAX_POINTS = 120;
/**
 * In ångströms: how near a line of sight may pass an atom drawn as sticks, and how far from the subject an obstacle can
 * be.
 */
const STICK_CLEARANCE = 0.8;
const SURROUNDINGS = 12;
/** The radius of the ball round each nitrogen of a base, in ångströms. */
const BASE_RADIUS = 1.4;
/** The subject's atoms crowd each other when they appear closer than this, in ångströms. */
const BOND_LENGTH = 1.4;
/** Replaces `BOND_LENGTH` in an interface, whose residues should not overlap. */
const INTERFACE_ROOM = 4;
/** The cost of each fault of a view. It is multiplied by the share of the atoms or lines that have the fault. */
const WEIGHTS = {
  crowded: 1.3,
  hidden: 5,
  buried: 0.25,
  foreshortened: 1.2,
  endOn: 2.5,
  backed: 1,
  detached: 0.6,
  deep: 9,
  faceOn: 3,
};
const FAULTS = Object.keys(WEIGHTS) as (keyof typeof WEIGHTS)[];

interface Obstacle {
  point: Vec3d;
  radius: number;
}

/** The slabs of a cartoon's bases, which lie far from the beads that stand for its residues. */
function baseCloud({ atoms, transforms }: Drawing): Cloud {
  const balls = new Balls();
  if (atoms?.unit === 'segment') {
    const { positions, kinds, atomResidues, atomNames, names } = atoms.member.structure.model;
    atoms.mask.forEach((isIn, atom) => {
      if (isIn && kinds[atomResidues[atom]] === NUCLEIC && /^N\d$/.test(names[atomNames[atom]]))
        balls.addAtom(positions, atom, BASE_RADIUS);
    });
  }
  return { balls: balls.values, transforms };
}

/** The balls round the subject: those that stay whatever the view, and those that are cut away when in front. */
function obstaclesOf({ extent }: CloseUpTarget, drawings: Drawing[], subjectPoints: Vec3d[]) {
  const lasting: Obstacle[] = [];
  const removable: Obstacle[] = [];
  const stubs: Obstacle[] = [];
  for (const drawing of drawings) {
    for (const { balls, transforms } of drawing.anchors ? [...cloudsOf([drawing]), baseCloud(drawing)] : []) {
      for (const matrix of transforms) {
        for (let at = 0; at < balls.length; at += BALL_SIZE) {
          const point = transform(matrix, vectorAt(balls, at));
          if (distance(point, extent.center) > extent.radius + SURROUNDINGS) continue;
          if (subjectPoints.some((atom) => distance(atom, point) < 0.1)) continue;
          const fate = fateOf(drawing.anchors!, balls[at + 4]);
          const list = fate === FATES.SPARED ? lasting : fate === FATES.STUB ? stubs : removable;
          list.push({ point, radius: Math.max(balls[at + 3], STICK_CLEARANCE) });
        }
      }
    }
  }
  return { lasting, stubs, removable };
}

/** How far apart two points seem from a direction, and how much nearer to the viewer the second is. */
function seen(a: Vec3d, b: Vec3d, direction: Vec3d) {
  const [x, y, z] = [b.x - a.x, b.y - a.y, b.z - a.z];
  const ahead = x * direction.x + y * direction.y + z * direction.z;
  return { ahead, apart: Math.sqrt(Math.max(x * x + y * y + z * z - ahead * ahead, 0)) };
}

function isBehindAny({ x, y, z }: Vec3d, obstacles: Obstacle[], direction: Vec3d): boolean {
  for (const { point, radius } of obstacles) {
    const ahead = (point.x - x) * direction.x + (point.y - y) * direction.y + (point.z - z) * direction.z;
    const square = (point.x - x) ** 2 + (point.y - y) ** 2 + (point.z - z) ** 2;
    if (square - ahead * ahead < radius * radius && ahead > 0) return true;
  }
  return false;
}

export const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / (values.length || 1);

/** Up to `MAX_POINTS` of an extent's samples. */
export const sampledPoints = (samples: Float32Array) => {
  const step = Math.ceil(samples.length / 4 / MAX_POINTS);
  return Array.from({ length: Math.ceil(samples.length / 4 / step) }, (_, i) => vectorAt(samples, 4 * step * i));
};

/** Makes a function that scores the direction towards the viewer, from 0 up to 1 for a view without a fault. */
export function sideScorer(subject: CloseUpTarget, drawings: Drawing[]): (direction: Vec3d) => number {
  const { extent, lines = [], across } = subject;
  const points = sampledPoints(extent.samples);
  const { lasting, stubs, removable } = obstaclesOf(subject, drawings, points);

  return (direction) => {
    const isHidden = (point: Vec3d, obstacles: Obstacle[]) => isBehindAny(point, obstacles, direction);
    const crowding = (point: Vec3d) =>
      points.reduce((sum, other) => {
        const room = Math.min(distance(point, other), across ? INTERFACE_ROOM : BOND_LENGTH);
        return room ? sum + Math.max(1 - seen(point, other, direction).apart / room, 0) : sum;
      }, 0);
    // What lies behind the funnel's floor stays, and can hide the far end of the subject.
    const floor = across ? Math.max(...points.map((point) => seen(extent.center, point, direction).ahead)) : 1;
    const behind = [...stubs, ...removable.filter(({ point }) => seen(extent.center, point, direction).ahead < floor)];
    const hidden = mean(points.map((point) => +(isHidden(point, lasting) || isHidden(point, behind))));
    const buried = mean(points.map((point) => +isHidden(point, removable)));
    const losses = lines.map(({ from, to }) => 1 - seen(from, to, direction).apart / distance(from, to));
    const foreshortened = mean(losses);
    const endOn = Math.max(0, ...losses.filter((_, i) => lines[i].mustShow));
    // Side chains behind the subject hide nothing, but make it hard to read.
    const backed = mean(
      lasting.map(({ point }) => +points.some((subjectPoint) => seen(subjectPoint, point, direction).apart < 1)),
    );
    // A side chain in front of the subject keeps only a stub of its ribbon.
    const detached = mean(lasting.map(({ point }) => +(seen(extent.center, point, direction).ahead > 2)));
    // An interface is seen along its plane, but not from its narrow end.
    const depths = across ? points.map((point) => seen(extent.center, point, direction).ahead ** 2) : [];
    const faceOn = across ? across.dot(direction) ** 2 : 0;
    const deep = mean(depths) / (mean(points.map((point) => distance(point, extent.center) ** 2)) || 1);
    const faults = {
      crowded: mean(points.map(crowding)),
      hidden,
      buried,
      foreshortened,
      endOn,
      backed,
      detached,
      deep,
      faceOn,
    };
    return Math.exp(-FAULTS.reduce((sum, fault) => sum + WEIGHTS[fault] * faults[fault], 0));
  };
}
