/** The scale of whole structures, and the height that each row of panels needs for it. */
import { groups } from 'd3-array';
import { clamp } from '../../math/vectors.js';
import type { Target } from '../../scene/camera/targets.js';
import { Layouter } from '../index.js';
import type { Size } from '../plane.js';
import type { Panel, SheetPlan } from './panel.js';
import { reachUnder, targetOf, type Silhouette } from './silhouette.js';

/** A panel in its columns. */
export interface Cell {
  panel: Panel;
  row: number;
  left: number;
  width: number;
  silhouette?: Silhouette;
}

/** A panel's box, which is as high as its row, and what it shows there. */
export interface Fit extends Size {
  /** The width that its structure or its content takes. */
  usedWidth: number;
  target?: Target;
}

/** The height over the width of a panel that fills any box, such as a close-up. */
const CLOSE_UP_SHAPE = 0.72;
/** No structure is higher than this many times its cell's width. */
const MAX_SHAPE = 1.8;
/** In ems: the room round a structure, the more that it gets above and below for labels, and the lowest row. */
const MARGIN = 0.25;
const LABEL_ROOM = 1.3;
const MIN_HEIGHT = 3;
/** In ems: how much higher than wide a plot is, and the least width at which it can be read. */
const PLOT_EXCESS = 5;
const MIN_PLOT = 18;
/** A plot is as high as the structures beside it, or else as this share of its cell's width. */
const PLOT_SHAPE = 0.9;
/** With its axes and its scale, a plot may be this many times as high as a picture may. */
const PLOT_LIMIT = 1.3;
/** A legend takes another form in a higher box, so the room for it is found in this many rounds. */
const ROUNDS = 3;

const hasLabels = (panel: Panel) =>
  panel.kind === 'viewer' && [...(panel.scene?.captions.values() ?? [])].some(({ length }) => length);

/** How far the boxes of a row extend above and below the line that the pivots of its structures are on. */
type Reach = [above: number, below: number];

/** A row's reach, grown until its legends and scale bars cover no structure. */
function clearOfObstacles(cells: Cell[], scales: Map<Cell, number>, least: Reach, em: number): Reach {
  const reach: Reach = [...least];
  for (let round = 0; round < ROUNDS; round++) {
    const height = reach[0] + reach[1];
    for (const cell of cells) {
      const { panel, width, silhouette } = cell;
      if (!silhouette || panel.kind !== 'viewer' || !panel.surroundings) continue;
      const { obstacles = [] } = new Layouter(panel.scene!, { width, height }, panel.theme, panel.surroundings).room;
      for (const { left, top, right, bottom } of obstacles) {
        const edge = +(top > height - bottom);
        const covered = reachUnder(silhouette, scales.get(cell)!, [left - width / 2, right - width / 2], edge ? 1 : -1);
        reach[edge] = Math.max(reach[edge], covered + MARGIN * em + (edge ? height - top : bottom));
      }
    }
    if (reach[0] + reach[1] === height) break;
  }
  return reach;
}

export const takesSurplus = ({ panel }: Cell): boolean =>
  panel.kind === 'viewer' || panel.isSquare || !!panel.takesHeight;

/**
 * A fit for each cell. No picture needs more height than `limit`, and each row that has a picture or a plot gets
 * `surplus` more.
 */
export function fitRows(
  cells: Cell[],
  { font, sharesScale, height: given }: SheetPlan,
  limit: number,
  surplus = 0,
): Fit[] {
  const em = font.size;
  const marginOf = ({ panel, silhouette }: Cell) =>
    silhouette?.isStored ? 0 : em * (MARGIN + (hasLabels(panel) ? LABEL_ROOM : 0));
  const wholes = cells.filter(({ silhouette }) => silhouette);
  function largestScale(cell: Cell): number {
    const { left, top, right, bottom } = cell.silhouette!;
    const room = Math.max(Math.min(limit, MAX_SHAPE * cell.width) - 2 * marginOf(cell), em);
    return Math.min((cell.width - 2 * MARGIN * em) / (right - left), room / (bottom - top));
  }
  const shared = Math.min(...wholes.map(largestScale));
  const scales = new Map(wholes.map((cell) => [cell, sharesScale ? shared : largestScale(cell)]));

  /** The structures of a row are level with each other, so that two views of one can be compared. */
  function reachOf(row: Cell[]): Reach {
    const structures = row.filter(({ silhouette }) => silhouette);
    const most = (side: (silhouette: Silhouette) => number) =>
      Math.max(0, ...structures.map((cell) => scales.get(cell)! * side(cell.silhouette!) + marginOf(cell)));
    const [above, below] = [most(({ top }) => -top), most(({ bottom }) => bottom)];
    const boxes = row.map(({ panel, width, silhouette }) =>
      panel.kind === 'flat' ? 0 : Math.min(silhouette ? MIN_HEIGHT * em : CLOSE_UP_SHAPE * width, limit),
    );
    const spare = Math.max(Math.max(...boxes) - above - below, 0);
    return clearOfObstacles(row, scales, [above + spare / 2, below + spare / 2], em);
  }

  function fitRow(row: Cell[]): Fit[] {
    const [above, below] = reachOf(row);
    function contentWidth({ panel, width }: Cell): number {
      if (panel.kind !== 'flat' || !panel.isSquare) return width;
      const height = Math.max(above + below, Math.min(PLOT_SHAPE * width, PLOT_LIMIT * limit));
      return clamp(height - PLOT_EXCESS * em, Math.min(MIN_PLOT * em, width), width);
    }
    const contents = row.map((cell) => {
      if (cell.panel.kind !== 'flat') return 0;
      return Math.min(
        cell.panel.content(contentWidth(cell)).height,
        given && cell.panel.takesHeight ? limit : Infinity,
      );
    });
    const height = Math.max(above + below, ...contents) + (row.some(takesSurplus) ? surplus : 0);
    return row.map((cell) => {
      const { width, silhouette } = cell;
      if (!silhouette) return { width, height, usedWidth: contentWidth(cell) };
      const scale = scales.get(cell)!;
      const target = silhouette.isStored
        ? undefined
        : targetOf(silhouette, scale, { width, height }, (above - below) / 2);
      return { width, height, usedWidth: scale * (silhouette.right - silhouette.left), target };
    });
  }

  return groups(cells, ({ row }) => row).flatMap(([, row]) => fitRow(row));
}
