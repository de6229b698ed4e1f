/** What stays the same from pose to pose of a docking: the molecule's flat shape, and the way that it faces. */
import type { Formula } from '../../analysis/formula/formula.js';
import { thinned } from '../../base/lists.js';
import { append } from '../../base/lookups.js';
import { onDemand } from '../../base/on-demand.js';
import { attempt, awaited, type Work } from '../../base/work.js';
import { parsePose } from '../../description/pose.js';
import { rotate, type Rotation } from '../../math/rotation.js';
import { firstSide } from '../../scene/camera/framing.js';
import { automaticView } from '../../scene/camera/targets.js';
import type { Scene } from '../../scene/scene.js';
import type { Point } from '../plane.js';
import { commonCore } from './molecule/common-core.js';
import { flatten } from './molecule/flatten.js';
import { graphOf, type Graph, type MoleculeClass } from './molecule/graph.js';
import { likeCore, likeView } from './molecule/orient.js';
import { ligandsIn, type BoundLigand } from './subject.js';
import { MAX_POSES } from './surroundings/place.js';

/** The poses of one molecule. */
export interface Series {
  poses: BoundLigand[];
  /** Of the first pose. */
  graph: Graph;
  /** The places of the atoms, in bonds, for a diagram that has room for a molecule of this many bonds' width. */
  pointsFor(width: number): Point[];
}

/** The shape of the viewer whose first view a diagram resembles. */
const ROOM = { aspect: 4 / 3 };

async function loadLibrary(): Promise<MoleculeClass> {
  return (await onDemand('the diagram', import('./molecule/openchemlib.js'))).moleculeClass();
}

const skeletonOf = ({ atoms, bonds }: Formula) =>
  `${atoms.map(({ element }) => element)} ${bonds.map(({ from, to }) => [from, to].sort().join('-')).sort()}`;

function touchedIn({ links }: BoundLigand): number[][] {
  const byResidue = new Map<string, number[]>();
  for (const { kind, from, to } of links)
    if (kind !== 'hydrophobic' && Array.isArray(from) && from.length === 1) append(byResidue, to.key, ...from);
  return [...byResidue.values()];
}

function firstRotation(scene: Scene): Rotation {
  return (parsePose(scene.description.view.camera ?? '') ?? automaticView(scene, firstSide(scene), ROOM).pose).rotation;
}

function* seriesOf(Molecule: MoleculeClass, poses: BoundLigand[], scene: Scene, leader?: Series): Work<Series> {
  const graph = graphOf(Molecule, poses[0].formula);
  const matches = [...(leader ? commonCore(graph, leader.graph) : [])];
  function coreFor(width: number) {
    const points = leader!.pointsFor(width);
    return new Map(matches.map(([atom, other]) => [atom, points[other]]));
  }
  const points = yield* flatten(Molecule, graph, {
    core: matches.length ? coreFor(Infinity) : new Map(),
    touched: touchedIn(poses[0]),
  });
  if (matches.length) return { poses, graph, pointsFor: (width) => likeCore(points, coreFor(width)) };
  const rotation = firstRotation(scene);
  const view = graph.atoms.map(({ position }) => rotate(rotation, position)).map(({ x, y }) => ({ x, y: -y }));
  return { poses, graph, pointsFor: (width) => likeView(graph, points, view, width) };
}

/** What is known of a scene with all its poses, which outlasts the scenes of single poses. */
interface Known {
  ligands: BoundLigand[];
  leader?: Series;
  bySkeleton: Map<string, Series>;
}
const known = new WeakMap<Scene, Known>();

/**
 * The ligand on show and its series. A molecule that shares a core with `leader`, or else with the file's first
 * molecule, is drawn the same way up.
 */
export function* seriesIn(scene: Scene, leader?: Series): Work<{ shown: BoundLigand[]; graph: Graph; series: Series }> {
  const shown = yield* ligandsIn(scene);
  const Molecule = yield* awaited(loadLibrary());
  const whole = scene.reference ?? scene;
  let found = known.get(whole);
  if (!found || found.leader !== leader) {
    const ligands = found?.ligands ?? (whole === scene ? shown : yield* attempt(ligandsIn(whole)));
    known.set(whole, (found = { ligands: ligands instanceof Error ? [] : ligands, leader, bySkeleton: new Map() }));
  }
  const { ligands, bySkeleton } = found;

  function* seriesWith(ligand: BoundLigand, model?: Series): Work<Series> {
    const skeleton = skeletonOf(ligand.formula);
    if (!bySkeleton.has(skeleton)) {
      const poses = thinned(
        ligands.filter(({ formula }) => skeletonOf(formula) === skeleton),
        MAX_POSES,
      );
      bySkeleton.set(skeleton, yield* seriesOf(Molecule, poses.length ? poses : [ligand], whole, model));
    }
    return bySkeleton.get(skeleton)!;
  }
  const series = yield* seriesWith(shown[0], leader ?? (yield* seriesWith(ligands[0] ?? shown[0])));
  // Bond orders that are guessed from one pose's lengths could differ from those of the next.
  const statesOrders = shown[0].member.structure.tables().parsed.listsAllBonds;
  return { shown, series, graph: statesOrders ? graphOf(Molecule, shown[0].formula) : series.graph };
}
