/** A cartoon whose helices are rods. */
import type { Work } from '../../../base/work.js';
import { Backbone } from '../../../geometry/backbone.js';
import { roundWaist } from '../../../geometry/waist.js';
import type { Vec3d } from '../../../math/vec3d.js';
import { perpendicular, X_AXIS } from '../../../math/vectors.js';
import { LOOP, type Model } from '../../../structure/model.js';
import type { Structure } from '../../../structure/structure.js';
import { segmentShapes } from '../../segments/segment-style.js';
import { capSegment, framesOf, HELIX_RADIUS, sweepSegment, type Segment } from '../../segments/segment.js';
import { LETTERED, ROUND, type Shape } from '../../shapes/shape.js';
import type { StyleJob } from '../../shapes/style.js';
import { flattenedPoint } from '../../shapes/trace.js';
import { CARTOON } from '../cartoon.js';
import { helicesOf, type Rod } from './rods.js';

const SLICES = 24;
/** A loop runs this far out along a rod's axis before it turns away, in ångströms, and so leaves by the rod's end. */
const LEAD_OUT = 1.3;

/** A model as this style draws it. */
interface RodModel {
  /** The model with its helices as loops that run along their axes. */
  path: Model;
  /** For each residue of a rod, the axis and the residue's index on it. */
  places: Map<number, { axis: Backbone; index: number }>;
}

function addRod({ path, places }: RodModel, { residues, axis: points }: Rod): void {
  const { nextResidues, positions, traceAtoms } = path;
  const last = points.length - 1;
  const side = perpendicular(points[last].minus(points[0]).normalizeMe(), X_AXIS);
  const axis = new Backbone(points, Array<Vec3d>(points.length).fill(side));
  const leadOut = (end: number, inner: number) =>
    points[end].minus(points[inner]).normalizeMe().scaleMe(LEAD_OUT).addToMe(points[end]);
  const knots = [...points];
  if (nextResidues.lastIndexOf(residues[0], residues[0]) >= 0) knots[0] = leadOut(0, 1);
  if (nextResidues[residues[last]] >= 0) knots[last] = leadOut(last, last - 1);
  residues.forEach((residue, index) => {
    const { x, y, z } = knots[index];
    positions.set([x, y, z], 3 * traceAtoms[residue]);
    places.set(residue, { axis, index });
  });
}

const rodModels = new WeakMap<Model, RodModel>();

function* rodModelOf(model: Model): Work<RodModel> {
  if (rodModels.has(model)) return rodModels.get(model)!;
  const path = { ...model, positions: model.positions.slice(), regions: model.regions.slice() };
  const rodModel: RodModel = { path, places: new Map() };
  for (const { residues, rods } of helicesOf(model)) {
    // A helix that has no rod, such as one of polyproline, stays a ribbon.
    if (rods.length) for (const residue of residues) path.regions[residue] = LOOP;
    for (const rod of rods) addRod(rodModel, rod);
    yield;
  }
  rodModels.set(model, rodModel);
  return rodModel;
}

/** Adds a residue's slice of a rod, and at an end of the rod the start of the loop. */
function addRodSegment(segment: Segment, axis: Backbone, index: number, addLoop: (segment: Segment) => void): void {
  const { tiling, factor, neighbours, isJoined } = segment;
  const isEnd = [index === 0, index === axis.length - 1];
  const slice = { ...segment, backbone: axis, index };
  const frames = framesOf(slice, Math.min(tiling.fewerStacks, 2));
  // The alpha carbons lie on the rod's surface.
  const radius = HELIX_RADIUS * factor;
  const waist = roundWaist(radius, tiling.slices(radius, SLICES));
  sweepSegment(slice, frames, waist, LETTERED | ROUND);
  capSegment(slice, frames, waist, (_, end) => !isEnd[end]);
  if (neighbours.some((neighbour, end) => neighbour && isEnd[end] && isJoined[end]))
    addLoop({ ...segment, isJoined: isJoined.map((joins, end) => joins && isEnd[end]) });
}

export function* cylinderShapes(job: StyleJob): Work<Shape[]> {
  const { path, places } = yield* rodModelOf(job.structure.model);
  const withRods = (addOther: (segment: Segment) => void) => (segment: Segment) => {
    const place = places.get(path.atomResidues[segment.builder.owner]);
    if (place) addRodSegment(segment, place.axis, place.index, addOther);
    else addOther(segment);
  };
  const style = { ...CARTOON, addSegment: withRods(CARTOON.addSegment), addSketch: withRods(CARTOON.addSketch) };
  return yield* segmentShapes(style, job, path);
}

/** Gives the point at which a residue's side chain meets this style. */
export function* feetOf({ model }: Structure): Work<NonNullable<StyleJob['footOf']>> {
  const { path, places } = yield* rodModelOf(model);
  return (_, residue) => {
    const place = places.get(residue);
    return place ? place.axis.pointAt(place.index) : flattenedPoint(path, residue);
  };
}
