import { ticks } from 'd3-array';
import { css, html, nothing } from 'lit';
import { mix } from '../../math/vectors.js';
import type { ColorKey, Scale, Swatch } from '../../scene/colors/color-key.js';
import type { Color } from '../../scene/colors/color.js';
import { cssOf } from '../css-color.js';

/** Whatever shows is a box with a background, or text, which is all that an export knows. */
export const styles = css`
  :host {
    display: flex;
    /* The rows run downwards. With real columns, Firefox would not widen the box for those that wrap. */
    writing-mode: vertical-lr;
    flex-wrap: wrap;
    gap: 1.2em 0.6em;
    position: absolute;
    inset: var(--corner);
    box-sizing: border-box;
    max-width: calc(100% - 16px);
    max-height: calc(100% - 16px);
    padding: 0.45em 0.6em;
    overflow: hidden;
    border-radius: 0.35em;
    background: var(--backdrop);
    direction: ltr;
    font:
      12px/1.35 system-ui,
      sans-serif;
  }
  :host([hidden]) {
    display: none;
  }
  [part='key'] {
    writing-mode: horizontal-tb;
  }
  [part='title'] {
    max-width: 16em;
    margin-bottom: 0.2em;
    overflow-wrap: anywhere;
    font-weight: 600;
  }
  [part='scale'] {
    padding-bottom: 1.8em;
  }
  [part='ramp'] {
    position: relative;
    height: 0.85em;
  }
  [part='tick'] {
    position: absolute;
    top: 100%;
    translate: -50%;
    white-space: nowrap;
  }
  [part='tick'] i {
    display: block;
    width: 1px;
    height: 0.3em;
    margin: auto;
    background: currentColor;
  }
  ul {
    display: grid;
    gap: 0 0.9em;
    justify-content: start;
    margin: 0;
    padding: 0;
  }
  li,
  [part='swatch'] {
    display: flex;
    align-items: center;
    gap: 0.45em;
    white-space: nowrap;
  }
  [part='swatch'] {
    gap: 0.15em;
    width: 0.9em;
    height: 0.9em;
    border-radius: 0.15em;
  }
  [part='swatch'].dashed {
    width: 1.6em;
  }
  .dashed i {
    flex: 1;
    height: 0.22em;
  }
`;

const RAMP_STOPS = 33;
/** The length of a ramp in ems, and the digits that fit under it. */
const RAMP_LENGTH = 11;
const RAMP_DIGITS = 18;
/** The least room between the numbers of two ticks, in digits. */
const TICK_GAP = 0.5;
const MAX_SWATCHES = 24;
const MAX_LABEL = 40;
/** Short labels stand side by side, in up to this many characters. A swatch and its gaps take about four. */
const ROW_CHARACTERS = 24;
const SWATCH_CHARACTERS = 4;
const TALL_LIST = 8;

/** The bar of a scale. It gives an export the colour a share of the way along it. */
export interface Ramp extends HTMLElement {
  colorAt?(share: number): Color;
}

/** With the decimals that the finest of them needs. */
function written(values: number[]): string[] {
  const largest = Math.max(...values.map(Math.abs));
  if (largest >= 1e6 || largest < 1e-3)
    return values.map((value) => (value ? value.toExponential().replace('+', '') : '0'));
  const decimals = Math.max(...values.map((value) => `${value}`.split('.')[1]?.length ?? 0));
  return values.map((value) => (value ? value.toFixed(decimals) : '0'));
}

/** As many round numbers as there is room for, each with its share of the way along the ramp. */
function ticksOf({ low, high, ends }: Scale): { text: string; share: number }[] {
  if (ends) return ends.map((text, share) => ({ text, share }));
  let values = ticks(low, high, 4).filter((_, i, all) => !i || i === all.length - 1);
  for (const count of [1, 2, 3, 4, 5]) {
    const round = ticks(low, high, count);
    const room = (RAMP_DIGITS * (round[1] - round[0])) / (high - low);
    const lengths = written(round).map(({ length }) => length);
    const fits = lengths.slice(1).every((length, i) => (length + lengths[i]) / 2 + TICK_GAP < room);
    if (round.length > 1 && fits) values = round;
  }
  return written(values).map((text, i) => ({ text, share: (values[i] - low) / (high - low) }));
}

function scaleTemplate(title: string, scale: Scale) {
  const { low, high, ends } = scale;
  const colorAt = (share: number) => scale.colorAt(mix(low, high, share));
  const stops = Array.from({ length: RAMP_STOPS }, (_, i) => cssOf(colorAt(i / (RAMP_STOPS - 1))));
  const marks = ticksOf(scale);
  const [from, to] = ends ?? [low, high].map((value) => +value.toPrecision(3));
  // A tick at an end sticks out by half of its text.
  const overhang = (share: number, text: string) => `max(0px, ${text.length / 2}ch - ${RAMP_LENGTH * share}em)`;
  const [first = { share: 0, text: '' }, last = first] = [marks[0], marks.at(-1)];
  const size = `width: ${RAMP_LENGTH}em; margin: 0 ${overhang(1 - last.share, last.text)} 0 ${overhang(first.share, first.text)}`;
  return html`
    <div part="scale" role="img" aria-label="${title}: a colour scale from ${from} to ${to}" .style=${size}>
      <div part="ramp" .colorAt=${colorAt} .style=${`background: linear-gradient(90deg, ${stops})`}>
        ${marks.map(({ text, share }) => html`<span part="tick" .style=${`left: ${100 * share}%`}><i></i>${text}</span> `)}
      </div>
    </div>
  `;
}

function listTemplate(all: Swatch[], isDashed = false) {
  const swatches = all.slice(0, MAX_SWATCHES);
  const longest = Math.max(...swatches.map(({ label }) => label.length));
  const abreast = Math.floor(ROW_CHARACTERS / (longest + SWATCH_CHARACTERS));
  const columns = Math.max(longest > 3 ? 1 : abreast, swatches.length > TALL_LIST && longest < MAX_LABEL / 2 ? 2 : 1);
  function item({ label, color }: Swatch) {
    const fill = `background: ${cssOf(color)}`;
    const sample = isDashed
      ? html`<span part="swatch" class="dashed">${[fill, fill, fill].map((own) => html`<i .style=${own}></i>`)}</span>`
      : html`<span part="swatch" .style=${fill}></span>`;
    return html`<li part="item">${sample}${label.length > MAX_LABEL ? `${label.slice(0, MAX_LABEL)}…` : label}</li> `;
  }
  return html`
    <ul .style=${`grid-template-columns: repeat(${Math.min(columns, swatches.length)}, auto)`}>
      ${swatches.map(item)}
    </ul>
    ${all.length > MAX_SWATCHES ? html`<div>and ${all.length - MAX_SWATCHES} more</div>` : nothing}
  `;
}

function keyTemplate({ title, scale, swatches, isDashed }: ColorKey) {
  const isFlat = scale?.low === scale?.high;
  const all = scale && isFlat ? [{ label: `${scale.low}`, color: scale.colorAt(scale.low) }, ...swatches] : swatches;
  return html`
    <div part="key" role="group" aria-label=${title}>
      <div part="title">${title}</div>
      ${scale && !isFlat ? scaleTemplate(title, scale) : nothing} ${all.length ? listTemplate(all, isDashed) : nothing}
    </div>
  `;
}

export const template = (keys: ColorKey[]): unknown => keys.map(keyTemplate);
