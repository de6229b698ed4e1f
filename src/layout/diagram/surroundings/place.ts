/**
 * Places the badges round a molecule, on a grid. Each takes its best cell in turn, and then small groups of neighbours
 * are taken away and placed again in another order, for as long as that helps. Lengths are in ems.
 */
import { cross as pairsOf, sort, sum } from 'd3-array';
import { StructureError } from '../../../base/error.js';
import type { Work } from '../../../base/work.js';
import type { Rectangle } from '../../../scene/camera/view.js';
import { around, cross, lengthBetween, passesThrough, type Leader, type Point } from '../../plane.js';
import { grown, nearestOn, overlap } from '../geometry.js';
import { linkKey, type Link, type LinkKind } from '../subject.js';
import { partnersOf, spineOf, type Badge } from './badges.js';
import type { Obstacles } from './obstacles.js';

const CELL = 0.6;
/** All cells are tried in this many blocks of three by three, and in the others only the middle one. */
const BLOCK = 3;
const FINE_BLOCKS = 50;
const FINE_STEPS = pairsOf([-1, 0, 1], [-1, 0, 1]).filter(([across, down]) => across || down);
/** The room that a line leaves a badge. */
const LINE_GAP = 0.3;
/** The least room between a badge and the molecule, and between two badges. */
const GAPS = { molecule: 1, badge: 0.55 };
/** From where a line starts to its badge. A line with its length beside it needs more. */
const LENGTHS = { arc: 1.9, covalent: 1.9, between: 1.9, contact: 3.2, written: 4.5 };
/** What is paid for two lines that cross, for a line through a badge, and for each em beyond the width. */
const COSTS = { crossing: 6, through: 12, excess: 4 };
/** An arc's faint line can cross things, and a covalent bond that did would be read as part of the molecule. */
const WEIGHTS: Partial<Record<LinkKind, number>> = { hydrophobic: 0.5, covalent: 6 };
const ROUNDS_A_BADGE = 5;

/** Poses are told apart by the bits of a number. */
export const MAX_POSES = 30;

export interface Placing {
  obstacles: Obstacles;
  badges: Map<string, Badge>;
  /** The links of each pose. Badges that are in no pose together can share a place. */
  poses: Link[][];
  /** The places that some badges have already. */
  given?: Map<string, Point>;
  width: number;
  hasLengths: boolean;
}

interface Cell extends Point {
  /** What its lines from the molecule cost by their lengths, and with all that they cross of the molecule. */
  least: number;
  cost?: number;
}

interface Node {
  badge: Badge;
  poses: number;
  edges: Edge[];
  cells: Cell[];
  at?: Cell;
  box?: Rectangle;
}

interface Edge {
  /** Atoms of the molecule and their middle, or else another node. */
  start: { atoms: number[]; anchor: Point } | Node;
  end: Node;
  poses: number;
  weight: number;
  length: number;
  isArc: boolean;
  line?: Leader;
}

interface Placed {
  nodes: Node[];
  edges: Edge[];
}

const isNode = (start: Edge['start']): start is Node => 'badge' in start;

function graphOf({ obstacles, badges, poses, hasLengths }: Placing): { nodes: Node[]; edges: Edge[] } {
  const nodes = new Map<string, Node>();
  const edges = new Map<string, Edge>();
  function lengthOf({ kind, from }: Link): number {
    if (kind === 'hydrophobic' || kind === 'covalent') return LENGTHS[kind === 'covalent' ? kind : 'arc'];
    // A ring's line has to get out of the ring first.
    const inside = Array.isArray(from) && from.length > 1 ? 1.2 : 0;
    return (
      inside +
      (hasLengths ? LENGTHS.written - +!Array.isArray(from) : Array.isArray(from) ? LENGTHS.contact : LENGTHS.between)
    );
  }
  poses.forEach((links, pose) => {
    for (const link of links) {
      const [other, end = other] = partnersOf(link).map(({ key }) => {
        const node = nodes.get(key) ?? { badge: badges.get(key)!, poses: 0, edges: [], cells: [] };
        node.poses |= 1 << pose;
        return nodes.set(key, node).get(key)!;
      });
      const start = Array.isArray(link.from) ? { atoms: link.from, anchor: obstacles.anchorOf(link.from) } : other;
      const isArc = link.kind === 'hydrophobic';
      const edge = edges.get(linkKey(link)) ?? { start, end, poses: 0, weight: 0, length: lengthOf(link), isArc };
      // A docking's best pose comes first, and counts most.
      if (!(edge.poses & (1 << pose))) edge.weight += (pose ? 0.7 / (poses.length - 1) : 1) * (WEIGHTS[link.kind] ?? 1);
      edge.poses |= 1 << pose;
      edges.set(linkKey(link), edge);
    }
  });
  for (const edge of edges.values()) for (const node of [edge.start, edge.end].filter(isNode)) node.edges.push(edge);
  return { nodes: [...nodes.values()], edges: [...edges.values()] };
}

/** An edge's line if a node were at a place. `undefined` while its other node has none. */
function lineOf({ start, end }: Edge, node: Node, place: Point): Leader | undefined {
  const spine = spineOf(node.badge, place);
  if (!isNode(start)) return [start.anchor, nearestOn(spine, start.anchor)];
  const other = start === node ? end : start;
  if (!other.at) return undefined;
  const from = nearestOn(spineOf(other.badge, other.at), place);
  return [from, nearestOn(spine, from)];
}

function lengthCost({ start, end, weight, length, isArc }: Edge, line: Leader): number {
  const excess = lengthBetween(...line) - (end.badge.height + (isNode(start) ? start.badge.height : 0)) / 2 - length;
  return weight * (excess < 0 ? 4 * excess ** 2 : (isArc ? 1.6 : 0.7) * excess + 0.02 * excess ** 2);
}

class Arrangement {
  readonly nodes: Node[];
  readonly #edges: Edge[];

  constructor(private readonly placing: Placing) {
    ({ nodes: this.nodes, edges: this.#edges } = graphOf(placing));
  }

  /** Lists the cells that a node can take, the likeliest first. Far from those, fewer are tried. */
  findCells(node: Node): void {
    const { obstacles, width } = this.placing;
    const { bounds } = obstacles;
    const { left, top, right, bottom } = grown(bounds, 12 + this.nodes.length / 4);
    const middle = (bounds.left + bounds.right) / 2;
    const edges = node.edges.filter(({ start }) => !isNode(start));
    const near = node.edges.flatMap(({ start, end }) =>
      isNode(start) ? ((start === node ? end : start).at ?? []) : [],
    );
    function cellAt(x: number, y: number): Cell {
      const cell = { x, y, least: COSTS.excess * Math.max(Math.abs(x - middle) + (node.badge.width - width) / 2, 0) };
      for (const edge of edges) cell.least += lengthCost(edge, lineOf(edge, node, cell)!);
      return cell;
    }
    const blocks: Cell[] = [];
    for (let y = top; y < bottom; y += BLOCK * CELL)
      for (let x = left; x < right; x += BLOCK * CELL) blocks.push(cellAt(x, y));
    const rankOf = (cell: Cell) => cell.least + (edges.length ? 0 : sum(near, (other) => lengthBetween(cell, other)));
    const likely = sort(blocks, rankOf).slice(0, FINE_BLOCKS);
    const fine = likely.flatMap(({ x, y }) =>
      FINE_STEPS.map(([across, down]) => cellAt(x + across * CELL, y + down * CELL)),
    );
    node.cells = sort([...blocks, ...fine], ({ least }) => least);
  }

  put(node: Node, cell?: Cell): void {
    node.at = cell;
    node.box = cell && grown(around(cell, node.badge), LINE_GAP);
    for (const edge of node.edges) edge.line = cell && lineOf(edge, node, cell);
  }

  /** What has its place, and is in some pose with a node. */
  #placedBeside({ poses }: Node): Placed {
    return {
      nodes: this.nodes.filter((other) => other.box && other.poses & poses),
      edges: this.#edges.filter((other) => other.line && other.poses & poses),
    };
  }

  /** Puts a node into its best cell, and gives what that costs. It leaves it out if that would be `limit` or more. */
  putBest(node: Node, limit = Infinity): number {
    const placed = this.#placedBeside(node);
    let [best, least] = [undefined as Cell | undefined, limit];
    for (const cell of node.cells) {
      if (cell.least >= least) break;
      const cost = (cell.cost ?? 0) < least ? this.#costOf(node, cell, placed, least) : Infinity;
      if (cost < least) [best, least] = [cell, cost];
    }
    this.put(node, best);
    return best ? least : Infinity;
  }

  /** What a node that has no place would add in a cell. It gives up once that reaches `limit`. */
  #costOf(node: Node, cell: Cell, { nodes, edges }: Placed, limit = Infinity): number {
    const { obstacles } = this.placing;
    const box = around(cell, node.badge);
    for (const other of nodes) if (overlap(other.box!, box, GAPS.badge - LINE_GAP)) return Infinity;
    const lines = node.edges.map((edge) => lineOf(edge, node, cell));
    let cost = 0;
    node.edges.forEach((edge, i) => (cost += isNode(edge.start) && lines[i] ? lengthCost(edge, lines[i]) : 0));
    if (cost + cell.least >= limit) return Infinity;
    cost += cell.cost ??= obstacles.meets(box, GAPS.molecule) ? Infinity : this.#fixedCost(node, cell);
    if (cost >= limit) return Infinity;

    const wider = grown(box, LINE_GAP);
    for (const { line, weight } of edges) if (passesThrough(line!, wider)) cost += COSTS.through * Math.min(weight, 1);
    node.edges.forEach((edge, i) => {
      const line = lines[i];
      if (!line || cost >= limit) return;
      const weight = Math.min(edge.weight, 1);
      for (const other of nodes)
        if (other !== edge.start && other !== edge.end && other.poses & edge.poses && passesThrough(line, other.box!))
          cost += COSTS.through * weight;
      for (const other of edges)
        if (other.poses & edge.poses && cross(line, other.line!))
          cost += COSTS.crossing * Math.min(weight, other.weight);
      if (isNode(edge.start) && cost < limit) cost += edge.weight * obstacles.lineCost(line, []);
    });
    return cost;
  }

  #fixedCost(node: Node, cell: Cell): number {
    const { obstacles } = this.placing;
    return node.edges.reduce((cost, edge) => {
      if (isNode(edge.start)) return cost;
      const line = lineOf(edge, node, cell)!;
      return (
        cost +
        edge.weight * (obstacles.lineCost(line, edge.start.atoms) + obstacles.exitCost(edge.start.atoms, line[1]))
      );
    }, cell.least);
  }

  /** Places some nodes again, in this order, and keeps the result if it is better. */
  retry(group: Node[]): void {
    const cells = group.map(({ at }) => at!);
    let gain = 0;
    group.forEach((node, i) => {
      this.put(node);
      gain += this.#costOf(node, cells[i], this.#placedBeside(node));
    });
    for (const node of inOrderOfNeed(group)) if (gain > 0) gain -= this.putBest(node, gain);
    if (!(gain > 0)) group.forEach((node, i) => this.put(node, cells[i]));
  }
}

/** A residue that only a water or an ion joins to the molecule has to wait for that. */
const inOrderOfNeed = (nodes: Node[]) =>
  nodes.toSorted((a, b) => +a.edges.every(({ start }) => isNode(start)) - +b.edges.every(({ start }) => isNode(start)));

/** The middle of each badge, by its key. The same input gives the same places. */
export function* placeBadges(placing: Placing): Work<Map<string, Point>> {
  const arrangement = new Arrangement(placing);
  const weightOf = ({ edges }: Node) => edges.reduce((sum, { weight }) => sum + weight, 0);
  const free: Node[] = [];
  for (const node of arrangement.nodes.toSorted((a, b) => weightOf(b) - weightOf(a))) {
    const place = placing.given?.get(node.badge.key);
    const isTaken = place && arrangement.nodes.some(({ box }) => box && overlap(box, around(place, node.badge)));
    if (place && !isTaken) arrangement.put(node, { ...place, least: 0 });
    else free.push(node);
  }
  for (const node of inOrderOfNeed(free)) {
    arrangement.findCells(node);
    if (arrangement.putBest(node) === Infinity)
      throw new StructureError('too-large', 'The ligand has too many contacts for a diagram.');
    yield;
  }
  for (let round = 0; round < ROUNDS_A_BADGE; round++) {
    for (const node of free) {
      const away = (other: Node) => (other.poses & node.poses ? lengthBetween(node.at!, other.at!) : 1e6);
      const [, ...near] = free.toSorted((a, b) => away(a) - away(b)).slice(0, [3, 2, 5, 4, 1][round % 5]);
      // What hangs on a water goes with it.
      const hanging = node.edges.flatMap(({ start, end }) => (start === node && free.includes(end) ? end : []));
      arrangement.retry([...new Set([node, ...(round % 2 ? near : near.reverse()), ...hanging])]);
      yield;
    }
  }
  return new Map(arrangement.nodes.map(({ badge, at }) => [badge.key, { x: at!.x, y: at!.y }]));
}
