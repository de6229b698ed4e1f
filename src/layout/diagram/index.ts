/** A ligand's flat diagram, as plain data. A page and the exports only draw it. */
import type { Work } from '../../base/work.js';
import type { Warning } from '../../description/values.js';
import { clamp } from '../../math/vectors.js';
import type { Scene } from '../../scene/scene.js';
import { placed, type FlatItem } from '../flat.js';
import { around, type Box, type Disc, type Size } from '../plane.js';
import type { TextStyle } from '../sheet/panel.js';
import { hasOverlaps } from './faults.js';
import { boundsOf, boxAt, grown } from './geometry.js';
import { keyOf } from './key.js';
import { bondItems } from './molecule/bond-items.js';
import { wrongTorsions, type Graph } from './molecule/graph.js';
import { drawnMolecule, planOf, type Plan } from './plan.js';
import { seriesIn, type Series } from './series.js';
import { Lettering } from './style.js';
import type { BoundLigand } from './subject.js';
import { badgeItems, badgesOf, type Badge } from './surroundings/badges.js';
import { linkItems } from './surroundings/link-items.js';
import { placeBadges } from './surroundings/place.js';
import { routesOf } from './surroundings/routes.js';

export interface Diagram {
  ligand: BoundLigand;
  graph: Graph;
  series: Series;
  warnings: Warning[];
}

export interface DiagramBox {
  width: number;
  /** By default, what it needs. */
  height?: number;
}

/** In CSS pixels. */
export interface DiagramLayout extends Size {
  items: FlatItem[];
  badges: (Badge & Box)[];
  /** One for each of the formula's atoms. */
  atoms: Disc[];
  warnings: Warning[];
}

/**
 * In ems: the room round the picture, more of it for the curves of poses, that above the key, and the steps of width at
 * which it is planned anew.
 */
const MARGIN = 0.5;
const POSE_MARGIN = 0.5;
const KEY_GAP = 0.8;
const WIDTH_STEP = 3;
/** In a narrower box, as on a phone, smaller text reads better than a tighter layout. */
const MIN_WIDTH = 33;
const MAX_WIDTH = 90;
/** In CSS pixels: 5 pt, the least that journals take. */
const MIN_TEXT = 6.6;

/**
 * It throws if the scene has no ligand that can be drawn. `leader` is the diagram whose core it keeps the same way up.
 */
export function* diagramOf(scene: Scene, leader?: Diagram): Work<Diagram> {
  const { shown, graph, series } = yield* seriesIn(scene, leader?.series);
  const warnings =
    shown.length > 1 ? [{ message: `The diagram is of the first of the ${shown.length} ligands on show.` }] : [];
  return { ligand: shown[0], graph, series, warnings };
}

const plans = new WeakMap<Series, Map<string, Plan>>();

function* keptPlan(series: Series, width: number, style: TextStyle, hasLengths: boolean): Work<Plan> {
  const kept = plans.get(series) ?? new Map<string, Plan>();
  plans.set(series, kept);
  const key = JSON.stringify([width, style.font, hasLengths]);
  if (!kept.has(key)) kept.set(key, yield* planOf(series, width, new Lettering(style), hasLengths));
  return kept.get(key)!;
}

const inGroup = (group: string, items: FlatItem[]) => items.map((item) => ({ ...item, group }));

/** Text has the size of the style's font, unless the box is too small for that. */
export function* layOutDiagram(
  diagram: Diagram,
  box: DiagramBox,
  style: TextStyle,
  hasLengths = false,
): Work<DiagramLayout> {
  const {
    ligand: { links },
    graph,
    series,
  } = diagram;
  const lettering = new Lettering(style);
  const em = style.font.size;
  const width = clamp(WIDTH_STEP * Math.floor((box.width / em - 2 * MARGIN) / WIDTH_STEP), MIN_WIDTH, MAX_WIDTH);
  const plan = yield* keptPlan(series, width, style, hasLengths);

  const obstacles = drawnMolecule(graph, plan, lettering);
  const allLinks = [...plan.links, ...links];
  const named = badgesOf(allLinks, lettering);
  // A trajectory's later frames can have residues that the plan lacks.
  const places = yield* placeBadges({
    obstacles,
    badges: named,
    poses: [links],
    given: plan.places,
    width,
    hasLengths,
  });
  const badges = new Map([...places].map(([key, place]) => [key, { ...named.get(key)!, ...place }]));
  const boxes = [...badges.values()].map((badge) => around(badge, badge));
  // A frame that grew for one pose's curves would move the whole picture.
  const shared = boundsOf([plan.bounds, ...boxes]);
  if (series.poses.length > 1) obstacles.frame = grown(shared, POSE_MARGIN);
  const routes = routesOf(links, badges, obstacles);
  const lines = linkItems(routes, obstacles, boxes, lettering, hasLengths);
  const picture = [
    ...inGroup(
      'residues',
      [...badges.values()].flatMap((badge) => badgeItems(badge, lettering)),
    ),
    ...inGroup('contacts', lines.items),
    ...inGroup('bonds', bondItems(obstacles.sketch, obstacles.labels, plan.unit, style.ink)),
    ...inGroup(
      'atoms',
      obstacles.labels.flatMap(({ texts }) => texts),
    ),
  ];

  const reach = [...lines.boxes, ...routes.flatMap(({ points }) => points.map(boxAt))];
  const { left, top, right, bottom } = grown(boundsOf([obstacles.frame ?? shared, ...reach]), MARGIN);
  const keyWidth = Math.max(right - left, box.width / em);
  const key = keyOf(allLinks, [...named.values()], keyWidth, lettering);
  const whole = bottom - top + (key.height && KEY_GAP + key.height);
  const scale = Math.min(box.width / keyWidth, (box.height ?? Infinity) / whole);
  const height = box.height ?? scale * whole;
  const origin = { x: (box.width - scale * (left + right)) / 2, y: (height - scale * whole) / 2 - scale * top };
  const keyOrigin = { x: (box.width - scale * keyWidth) / 2, y: origin.y + scale * (bottom + KEY_GAP) };

  const faults = [
    hasOverlaps(obstacles, plan.unit) &&
      'Parts of the ligand overlap in its diagram, since no flat layout without that was found.',
    wrongTorsions(graph, plan.points) &&
      'The diagram has a double bond as cis that is trans in the structure, or the other way round.',
    lines.omitted && `The diagram has no room for ${lines.omitted} of its lengths.`,
    scale < Math.min(MIN_TEXT, 0.95 * em) &&
      'The text of the diagram is below 5 pt, since its box is too small. Give it more room.',
  ];
  return {
    width: box.width,
    height,
    items: [
      ...picture.map((item) => placed(item, origin, scale)),
      ...inGroup('key', key.items).map((item) => placed(item, keyOrigin, scale)),
    ],
    badges: [...badges.values()].map((badge, i) => ({
      ...badge,
      left: origin.x + scale * boxes[i].left,
      top: origin.y + scale * boxes[i].top,
      width: scale * badge.width,
      height: scale * badge.height,
    })),
    atoms: plan.points.map(({ x, y }) => ({
      x: origin.x + scale * plan.unit * x,
      y: origin.y + scale * plan.unit * y,
      radius: (scale * plan.unit) / 2.5,
    })),
    warnings: [...diagram.warnings, ...faults.flatMap((message) => (message ? { message } : []))],
  };
}
