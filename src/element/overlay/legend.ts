/** A legend as HTML. The layout places each of its parts, and follows what the page's CSS says of them. */
import { css, html, nothing, render, unsafeCSS } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Mark } from '../../description/tags.js';
import type { LegendBox } from '../../layout/legend/blocks.js';
import type { PlacedLegend } from '../../layout/legend/place.js';
import type { Point } from '../../layout/plane.js';
import {
  LEGEND_PARTS,
  type BoxStyle,
  type LegendPart,
  type LegendStyle,
  type Sides,
} from '../../layout/surroundings.js';
import { cssOf, FONT_FAMILY, LEGEND, legendPaper, LINE_HEIGHT, RAMP, SWATCH } from '../../layout/usual-styles.js';
import { themeOf } from '../css-color.js';
import { setStyles } from '../set-styles.js';
import { isStyled, pixelsOf, readStyle } from './read-style.js';
import type { Writer } from './writer.js';

const partStyles = css`
  [part='title'] {
    font-weight: ${LEGEND.titleWeight};
  }
  [part='ramp'] {
    width: ${RAMP.width}em;
    height: ${RAMP.height}em;
  }
  [part='swatch'] {
    width: ${SWATCH.side}em;
    height: ${SWATCH.side}em;
    border-radius: ${SWATCH.radius}em;
  }
`;

const styles = css`
  :host {
    display: block;
    position: absolute;
    /* As for a label inside a step. */
    grid-area: 1 / 1 / 2 / 2;
    pointer-events: none;
    inset: var(--corner);
    padding: ${LEGEND.padding.y}em ${LEGEND.padding.x}em;
    border-radius: ${LEGEND.radius}em;
    background: var(--backdrop);
    direction: ltr;
    font: var(--sheet-font, ${LEGEND.size}px / ${LINE_HEIGHT} ${unsafeCSS(FONT_FAMILY)});
    white-space: pre;
  }
  :host([hidden]) {
    display: none;
  }
  .content {
    position: relative;
    transform-origin: 0 0;
  }
  .content > * {
    position: absolute;
  }
`;

const RAMP_STOPS = 33;
const ROLES: Partial<Record<LegendPart, string>> = { key: 'group', scale: 'img' };

/**
 * One of each part, nested as in a legend. It is never shown, but the page's `::part` rules reach it.
 * It is hidden inside its shadow tree, since WebKit does not update the styles in the tree of a hidden host.
 */
const SPECIMEN = html`<div hidden>
  <div part="key">
    <div part="title"></div>
    <div part="scale">
      <div part="ramp"><div part="tick"></div></div>
    </div>
    <div part="item"><div part="swatch"></div></div>
  </div>
</div>`;
const specimens = new WeakMap<HTMLElement, HTMLElement>();

/** It has a shadow tree of its own, so that a script which looks for the legend's parts finds only the real ones. */
function specimenOf(tag: HTMLElement): HTMLElement {
  const known = specimens.get(tag);
  // A move to another document takes its styles away.
  if (known && known.shadowRoot!.adoptedStyleSheets?.length !== 0) return known;
  known?.remove();
  const specimen = tag.ownerDocument.createElement('div');
  specimen.setAttribute('exportparts', `${LEGEND_PARTS}`);
  render(SPECIMEN, specimen.attachShadow({ mode: 'open' }));
  tag.shadowRoot!.prepend(specimen);
  setStyles(specimen, [partStyles]);
  specimens.set(tag, specimen);
  return specimen;
}

function readPart(specimen: HTMLElement, part: LegendPart): BoxStyle {
  const element = specimen.shadowRoot!.querySelector(`[part=${part}]`)!;
  const { width, height, visibility } = getComputedStyle(element);
  const style = readStyle(element);
  const usual = part === 'ramp' ? RAMP : { width: SWATCH.side, height: SWATCH.side };
  return {
    ...style,
    width: pixelsOf(width) ?? usual.width * style.font.size,
    height: pixelsOf(height) ?? usual.height * style.font.size,
    isHidden: style.isHidden || (visibility === 'hidden' && getComputedStyle(specimen).visibility !== 'hidden'),
  };
}

function backgroundOf(fill: LegendBox['fill']): string {
  if (fill === undefined) return '';
  if (typeof fill !== 'function') return `background-color: ${fill === 'ink' ? 'currentColor' : cssOf(fill)}`;
  const stops = Array.from({ length: RAMP_STOPS }, (_, i) => cssOf(fill(i / (RAMP_STOPS - 1))));
  return `background: linear-gradient(90deg, ${stops})`;
}

const NO_SIDES: Sides = [0, 0, 0, 0];

function boxTemplate({ part, text, children, fill, name, outline, ...box }: LegendBox, styles: LegendStyle): unknown {
  // The browser adds the margin and the padding again.
  const { margin = NO_SIDES, inset = NO_SIDES } = part ? styles[part] : {};
  const [width, height] = [box.width - inset[1] - inset[3], box.height - inset[0] - inset[2]];
  const place = `left: ${box.left - margin[3]}px; top: ${box.top - margin[0]}px; width: ${width}px; height: ${height}px`;
  const clip = outline ? `clip-path: polygon(${outline.map(([x, y]) => `${100 * x}% ${100 * y}%`)})` : '';
  const content = text ?? html`<div class="content">${children.map((child) => boxTemplate(child, styles))}</div>`;
  // prettier-ignore
  return html`<div part=${part ?? nothing} role=${(part && ROLES[part]) ?? nothing} aria-label=${name ?? nothing} .style=${`${place}; ${backgroundOf(fill)}; ${clip}`}>${content}</div>`;
}

function legendTemplate({ content: { width, height, boxes }, scale, style }: PlacedLegend): unknown {
  const size = `width: ${Math.ceil(width * scale)}px; height: ${Math.ceil(height * scale)}px`;
  const content = html`<div class="content" .style=${`scale: ${scale}`}>
    ${boxes.map((box) => boxTemplate(box, style))}
  </div>`;
  return html`<div .style=${size}>${content}</div>`;
}

/** The two edges of the box that meet at a legend's corner. */
const edgesOf = ({ corner }: Mark) => corner!.split('-') as ['top' | 'bottom', 'left' | 'right'];

export const LEGEND_STYLES = [styles, partStyles];

/** What the page's CSS makes of a legend and its parts. */
export function readLegendStyle(tag: HTMLElement, gaps: Point): LegendStyle {
  const specimen = specimenOf(tag);
  const parts = Object.fromEntries(LEGEND_PARTS.map((part) => [part, readPart(specimen, part)]));
  return { ...(parts as Record<LegendPart, BoxStyle>), legend: readStyle(tag), gaps };
}

/** Without a legend, the tag shows nothing. */
export function showLegend(tag: HTMLElement, legend?: PlacedLegend): void {
  tag.role ??= 'figure';
  tag.ariaLabel ??= 'Legend';
  tag.style.visibility = legend ? '' : 'hidden';
  tag.style.translate = legend?.shift ? `0 ${legend.shift}px` : '';
  render(
    guard([legend], () => legend && legendTemplate(legend)),
    tag.shadowRoot!,
  );
}

export const legendTag: Writer = {
  stylesOf: () => LEGEND_STYLES,

  read(tag, mark, { legends }) {
    const canvas = tag.closest('protein-shader')?.shadowRoot?.querySelector('canvas');
    if (!canvas || !isStyled(tag)) return;
    const edges: string[] = edgesOf(mark);
    const corner = ['top', 'right', 'bottom', 'left'].map((edge) =>
      edges.includes(edge) ? `${LEGEND.gap}px` : 'auto',
    );
    tag.style.setProperty('--corner', corner.join(' '));
    tag.style.setProperty('--backdrop', cssOf(legendPaper(themeOf(canvas).paper)));
    const [y, x] = edgesOf(mark).map((edge) => pixelsOf(getComputedStyle(tag)[edge]) ?? LEGEND.gap);
    legends[mark.id] = readLegendStyle(tag, { x, y });
  },

  show: (tag, { id }, layout) =>
    showLegend(
      tag,
      layout?.legends.find((placed) => placed.id === id),
    ),
};
