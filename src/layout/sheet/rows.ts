/** The scale of whole structures, and the height that each row of panels needs for it. */
import { clamp } from '../../math/vectors.js';
import type { Target } from '../../scene/camera/targets.js';
import { Layouter } from '../index.js';
import type { Size } from '../plane.js';
import type { FlatPanel, Panel, SheetPlan, ViewerPanel } from './panel.js';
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
/** A legend takes another form in a higher box, so the room for it is found in this many rounds. */
const ROUNDS = 3;

const hasLabels = ({ scene }: ViewerPanel) => [...(scene?.captions.values() ?? [])].some(({ length }) => length);

/** What a row adds above and below its structures, so that its legends and scale bars cover none. */
function paddingOf(cells: Cell[], scales: Map<Cell, number>, inner: number, em: number): [top: number, bottom: number] {
  const padding: [number, number] = [0, 0];
  for (let round = 0; round < ROUNDS; round++) {
    const height = inner + padding[0] + padding[1];
    for (const cell of cells) {
      const { panel, width, silhouette } = cell;
      if (!silhouette || panel.kind !== 'viewer' || !panel.surroundings) continue;
      const { obstacles = [] } = new Layouter(panel.scene!, { width, height }, panel.theme, panel.surroundings).room;
      for (const obstacle of obstacles) {
        const edge = +(obstacle.top > height - obstacle.bottom);
        const depth = edge ? height - obstacle.top : obstacle.bottom;
        const columns = { ...obstacle, left: obstacle.left - width / 2, right: obstacle.right - width / 2 };
        const reach = reachUnder(silhouette, scales.get(cell)!, columns, edge ? 1 : -1);
        padding[edge] = Math.max(padding[edge], reach + MARGIN * em + depth - inner / 2);
      }
    }
    if (inner + padding[0] + padding[1] === height) break;
  }
  return padding;
}

/**
 * A fit for each cell. No picture needs more height than `limit`, and each row that has a picture or a plot gets
 * `surplus` more.
 */
export function fitRows(cells: Cell[], { font, sharesScale }: SheetPlan, limit: number, surplus = 0): Fit[] {
  const em = font.size;
  const marginOf = ({ panel }: Cell) => 2 * em * (MARGIN + (hasLabels(panel as ViewerPanel) ? LABEL_ROOM : 0));
  const wholes = cells.filter(({ silhouette }) => silhouette);
  function largestScale(cell: Cell): number {
    const { width, height } = cell.silhouette!;
    const room = Math.max(Math.min(limit, MAX_SHAPE * cell.width) - marginOf(cell), em);
    return Math.min((cell.width - 2 * MARGIN * em) / width, room / height);
  }
  const shared = Math.min(...wholes.map(largestScale));
  const scales = new Map(wholes.map((cell) => [cell, sharesScale ? shared : largestScale(cell)]));

  function pictureHeight(cell: Cell): number {
    if (cell.panel.kind === 'flat') return 0;
    if (!cell.silhouette) return Math.min(CLOSE_UP_SHAPE * cell.width, limit);
    return Math.max(scales.get(cell)! * cell.silhouette.height + marginOf(cell), MIN_HEIGHT * em);
  }

  function fitRow(row: Cell[]): Fit[] {
    const inner = Math.max(...row.map(pictureHeight));
    const [top, bottom] = paddingOf(row, scales, inner, em);
    const pictures = inner + top + bottom;
    function contentWidth({ panel, width }: Cell): number {
      const height = Math.max(pictures, Math.min(PLOT_SHAPE * width, limit));
      return (panel as FlatPanel).isSquare ? clamp(height - PLOT_EXCESS * em, Math.min(MIN_PLOT * em, width), width) : width;
    }
    const contents = row.map((cell) => (cell.panel.kind === 'flat' ? cell.panel.content(contentWidth(cell)).height : 0));
    const height = Math.max(pictures, ...contents) + (row.some(takesSurplus) ? surplus : 0);
    return row.map((cell) => {
      const { panel, width, silhouette } = cell;
      if (!silhouette) return { width, height, usedWidth: panel.kind === 'flat' ? contentWidth(cell) : width };
      const scale = scales.get(cell)!;
      const target = targetOf(silhouette, scale, { width, height }, (top - bottom) / 2);
      return { width, height, usedWidth: scale * silhouette.width, target };
    });
  }

  const rowCount = (cells.at(-1)?.row ?? -1) + 1;
  return Array.from({ length: rowCount }, (_, index) => fitRow(cells.filter(({ row }) => row === index))).flat();
}

export const takesSurplus = ({ panel }: Cell): boolean => panel.kind === 'viewer' || panel.isSquare;
