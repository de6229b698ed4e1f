/** Lays out the panels of a figure in a grid, as plain data. A page and the exports only draw it. */
import type { Target } from '../../scene/camera/targets.js';
import { balanced } from '../caption-band.js';
import { outline, placed, type FlatItem } from '../flat.js';
import type { PlacedLegend } from '../legend/place.js';
import type { Box, Point, Size } from '../plane.js';
import { LINE_HEIGHT } from '../usual-styles.js';
import { slotsOf } from './grid.js';
import { setLegend } from './legend.js';
import type { SheetPlan } from './panel.js';
import { fitRows, takesSurplus, type Cell, type Fit } from './rows.js';
import { bearingsOf } from './silhouette.js';
import { TURN_BAND, TURN_GUTTER, turnsOf, type Turn } from './turns.js';

export interface PlacedPanel extends Box {
  /** The first view of a whole structure. Any other viewer finds its own. */
  target?: Target;
}

export interface SheetLayout extends Size {
  panels: PlacedPanel[];
  /** The letters, the captions, the borders of insets, and the plots and strips. */
  items: FlatItem[];
  turns: (Turn & { at: Point })[];
  legend?: PlacedLegend;
}

/** In ems: between two columns or rows, above a caption, and the narrowest column. */
const GUTTER = 1.2;
const CAPTION_GAP = 0.3;
const MIN_COLUMN = 2;
/** The width of the lines round an inset and round its place, in ems. */
export const FRAME_LINE = 0.075;
/** A picture is no higher than this share of the sheet's width, or than this many pixels if that is more. */
const MAX_HEIGHT_SHARE = 0.5;
const MAX_HEIGHT = 265;
/** The steps of the search for the largest pictures that a given height has room for. */
const BISECTIONS = 14;

/** What stays the same whatever the rows' heights are. */
interface Grid {
  plan: SheetPlan;
  cells: Cell[];
  turns: Turn[];
  /** The lines of each panel's caption. */
  captions: string[][];
  /** The last panel that has free columns after it, and where those start. */
  gap?: { after: number; left: number };
}

function gridOf(plan: SheetPlan): Grid {
  const { panels, columns, width, font, measureText } = plan;
  const scenes = panels.map((panel) => (panel.kind === 'viewer' ? panel.scene : undefined));
  const bearings = bearingsOf(scenes);
  const slots = slotsOf(
    panels.map(({ span }) => span),
    columns,
  );
  const turns = turnsOf(bearings, slots);
  const gutter = font.size * (turns.some(({ isDownwards }) => !isDownwards) ? TURN_GUTTER : GUTTER);
  const step = (width + gutter) / columns;
  if (step - gutter < MIN_COLUMN * font.size)
    throw new RangeError(
      `The figure is too narrow for ${columns === 1 ? 'text' : `${columns} columns with text`} of this size.`,
    );
  const cells = slots.map(({ row, column, span }, index) => {
    const panel = panels[index];
    return {
      panel,
      row,
      left: column * step,
      width: span * step - gutter,
      silhouette: (panel.kind === 'viewer' && panel.silhouette) || bearings[index]?.silhouette,
    };
  });
  const captions = cells.map(({ panel: { caption }, width }) =>
    caption ? balanced(caption, width, (line) => measureText(line, font)) : [],
  );
  const after = slots.findLastIndex(
    ({ row, column, span }, index) => column + span < columns && slots[index + 1]?.row !== row,
  );
  const gap = after < 0 ? undefined : { after, left: cells[after].left + cells[after].width + gutter };
  return { plan, cells, turns, captions, gap };
}

/** A panel's letter, content, border and caption. */
function panelItems(
  { panel, left, width }: Cell,
  box: Box,
  caption: string[],
  { font, ink: color }: SheetPlan,
): FlatItem[] {
  const line = LINE_HEIGHT * font.size;
  const items: FlatItem[] = [];
  if (panel.letter) {
    const bold = { ...font, weight: '700' };
    items.push({
      kind: 'text',
      text: panel.letter,
      x: left,
      y: box.top - line / 2,
      anchor: 'start',
      font: bold,
      color,
    });
  }
  if (panel.kind === 'flat') {
    for (const item of panel.content(box.width, box.height).items)
      items.push(placed(item, { x: box.left, y: box.top }));
  } else if (panel.insetOf !== undefined) {
    const thickness = FRAME_LINE * font.size;
    const inner = {
      left: left + thickness / 2,
      top: box.top + thickness / 2,
      width: width - thickness,
      height: box.height - thickness,
    };
    items.push(outline(inner, color, thickness));
  }
  const top = box.top + box.height + CAPTION_GAP * font.size;
  caption.forEach((text, i) =>
    items.push({ kind: 'text', text, x: left + width / 2, y: top + (i + 0.5) * line, font, color }),
  );
  return items;
}

/** Puts the rows under each other. */
function stacked({ plan, cells, turns, captions, gap }: Grid, fits: Fit[]): Omit<SheetLayout, 'items'> {
  const { width, font, legend: { position } = {} } = plan;
  const em = font.size;
  const band = setLegend(plan, { width, height: Infinity }, true);
  const bandAt = (y: number) => {
    const share = position ? +position.endsWith('right') : 0.5;
    return band?.at({ x: share * (width - band.width), y });
  };
  let legend = position?.startsWith('top') ? bandAt(0) : undefined;
  let y = legend ? band!.height + GUTTER * em : 0;

  const panels: PlacedPanel[] = [];
  const rowTops: number[] = [];
  for (let row = 0; panels.length < cells.length; row++) {
    const indices = [...cells.keys()].filter((index) => cells[index].row === row);
    const hasTurn = turns.some(({ to, isDownwards }) => isDownwards && indices.includes(to));
    if (row) y += em * (hasTurn ? TURN_BAND : GUTTER);
    rowTops.push(y);
    if (indices.some((index) => cells[index].panel.letter)) y += LINE_HEIGHT * em;
    for (const index of indices) {
      const [{ panel, left }, { width, height, usedWidth, target }] = [cells[index], fits[index]];
      const boxWidth = panel.kind === 'flat' ? usedWidth : width;
      panels.push({ left: left + (width - boxWidth) / 2, top: y, width: boxWidth, height, target });
    }
    const lines = Math.max(...indices.map((index) => captions[index].length));
    y += fits[indices[0]].height + (lines && em * (CAPTION_GAP + lines * LINE_HEIGHT));
  }

  if (!legend && !position && gap) {
    const { top, height } = panels[gap.after];
    const block = setLegend(plan, { width: width - gap.left, height }, false);
    if (block && block.width <= width - gap.left && block.height <= height)
      legend = block.at({ x: (gap.left + width - block.width) / 2, y: top + (height - block.height) / 2 });
  }
  if (!legend && band) {
    legend = bandAt(y + GUTTER * em);
    y = legend!.rectangle.bottom;
  }

  /** An arrow lies halfway between its two structures. */
  function placeOf({ from, to, isDownwards }: Turn): Point {
    const middleOf = (index: number) => panels[index].left + panels[index].width / 2;
    if (isDownwards) {
      const narrower = panels[from].width < panels[to].width ? from : to;
      return { x: middleOf(narrower), y: rowTops[cells[to].row] - (TURN_BAND * em) / 2 };
    }
    const x = (middleOf(from) + fits[from].usedWidth / 2 + middleOf(to) - fits[to].usedWidth / 2) / 2;
    return { x, y: panels[to].top + panels[to].height / 2 };
  }

  return {
    width,
    height: y,
    panels,
    turns: turns.map((turn) => ({ ...turn, at: placeOf(turn) })),
    legend,
  };
}

/** The rows with the heights that they need, or with those that fill the plan's height. */
function fitted(grid: Grid): Omit<SheetLayout, 'items'> {
  const { plan } = grid;
  const within = (limit: number, surplus?: number) => stacked(grid, fitRows(grid.cells, plan, limit, surplus));
  const { width, height } = plan;
  if (height === undefined) return within(Math.max(MAX_HEIGHT_SHARE * width, MAX_HEIGHT));

  let [low, high] = [plan.font.size, height];
  if (within(low).height > height) throw new RangeError('The figure is too low for its rows of panels and their text.');
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (within(middle).height > height) high = middle;
    else low = middle;
  }
  const rows = new Set(grid.cells.filter(takesSurplus).map(({ row }) => row));
  return { ...within(low, (height - within(low).height) / Math.max(rows.size, 1)), height };
}

/** It throws if the panels do not fit into the plan's width or height. */
export function layOutSheet(plan: SheetPlan): SheetLayout {
  const grid = gridOf(plan);
  const layout = fitted(grid);
  const items = grid.cells.flatMap((cell, index) => panelItems(cell, layout.panels[index], grid.captions[index], plan));
  return { ...layout, items };
}
