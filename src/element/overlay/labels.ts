/** Labels as HTML. Styles are set as properties, since a `style` attribute would offend a strict CSP. */
import { css, html, nothing, render, unsafeCSS } from 'lit';
import type { Mark } from '../../description/tags.js';
import type { Layout } from '../../layout/index.js';
import { lengthBetween, type Leader, type Point, type Size } from '../../layout/plane.js';
import { scaleBarItems } from '../../layout/scale-bar.js';
import { cssOf, FONT_FAMILY, LABEL, LEADER, LINE_HEIGHT, withOpacity } from '../../layout/usual-styles.js';
import type { Color } from '../../scene/colors/color.js';
import { flatTemplate } from './flat-template.js';
import { isStyled, readStyle } from './read-style.js';
import type { Writer } from './writer.js';

const textStyles = css`
  :host {
    background: ${unsafeCSS(cssOf(LABEL.background))};
    color: ${unsafeCSS(cssOf(LABEL.color))};
    pointer-events: none;
    font: var(--sheet-font, ${LABEL.weight} ${LABEL.size}px / ${LINE_HEIGHT} ${unsafeCSS(FONT_FAMILY)});
  }
  :host([hidden]) {
    display: none;
  }

  [part] {
    position: absolute;
  }

  /* Inside a step, a label is placed from the viewer's own grid, in which the picture has the first cell. */
  :host,
  [part] {
    grid-area: 1 / 1 / 2 / 2;
  }
  [part='leader'] {
    border-top: ${LEADER.width}px solid;
    transform-origin: left;
  }
`;

const plainStyles = css`
  :host {
    background: none;
    color: inherit;
  }
`;

const tagStyles = css`
  :host {
    display: block;
    position: absolute;
    visibility: hidden;
    width: max-content;
    max-width: 60%;
    padding: ${LABEL.padding.y}em ${LABEL.padding.x}em;
    border-radius: ${LABEL.radius}em;
    box-shadow: 0 0 0 1px #0003;
    transform: translate(-50%, -50%);
  }
  /* A picture may be printed at another size, where only a place in percent still holds. */
  @media print {
    :host {
      inset: var(--printed-at) !important;
    }
  }
  ::slotted(:is(a, button)) {
    pointer-events: auto;
  }
`;

const sheetStyles = css`
  :host {
    display: contents;
  }
  [part='label'] {
    border-radius: ${LABEL.radius}em;
    text-align: center;
    white-space: pre;
    translate: -50% -50%;
  }
`;

const barStyles = css`
  :host {
    display: contents;
  }
  svg {
    position: absolute;
    grid-area: 1 / 1 / 2 / 2;
    inset: 0;
    width: 100%;
    height: 100%;
  }
`;

const labelsOf = ({ id }: Mark, layout?: Layout) => layout?.labels.filter((label) => label.id === id) ?? [];

/** In percent, which still holds when the picture is printed at another size. */
const percentOf = ({ x, y }: Point, { width, height }: Size) =>
  `${(100 * y) / height}% auto auto ${(100 * x) / width}%`;

/** `place` says where it starts and how long it is. */
function leaderTemplate([from, to]: Leader, ink: Color, place: string): unknown {
  const color = cssOf(withOpacity(ink, LEADER.opacity));
  const angle = Math.atan2(to.y - from.y, to.x - from.x);
  return html`<div
    part="leader"
    .style=${`${place}; translate: 0 -50%; rotate: ${angle}rad; border-color: ${color}`}
  ></div>`;
}

/** A tag that is itself the box of its one label. */
export const labelTag: Writer = {
  stylesOf: () => [tagStyles, textStyles],

  read(tag, mark, { labels, contents }) {
    if (isStyled(tag)) labels[mark.id] = readStyle(tag);
    if (!mark.showsContent) return;
    const { offsetWidth: width, offsetHeight: height, textContent } = tag;
    contents[mark.id] = { text: textContent.replace(/\s+/g, ' ').trim(), size: width ? { width, height } : undefined };
  },

  show(tag, mark, layout) {
    const [label] = labelsOf(mark, layout);
    tag.style.visibility = label ? 'inherit' : '';
    const content = mark.showsContent ? html`<slot></slot>` : label?.text;
    if (!label || !layout) return void render([content], tag.shadowRoot!);

    const { x, y, opacity, leader } = label;
    const place = ([from, to]: Leader) =>
      `left: calc(50% + ${from.x - x}px); top: calc(50% + ${from.y - y}px); width: ${lengthBetween(from, to)}px`;
    render([content, leader && leaderTemplate(leader, layout.ink, place(leader))], tag.shadowRoot!);
    // Its HTML may grow with no new layout.
    const inside = (middle: number, size: number) => `clamp(50% - ${middle}px, 0px, ${size - middle}px - 50%)`;
    tag.style.setProperty('--printed-at', percentOf(label, layout.box));
    Object.assign(tag.style, {
      left: `${x}px`,
      top: `${y}px`,
      translate: `${inside(x, layout.box.width)} ${inside(y, layout.box.height)}`,
      opacity: opacity < 1 ? opacity : '',
    });
  },
};

/** A tag that draws a scale bar. */
export const barTag: Writer = {
  stylesOf: () => [barStyles, textStyles, plainStyles],

  read(tag, { id }, { labels }) {
    if (isStyled(tag)) labels[id] = readStyle(tag);
  },

  show(tag, { id }, layout) {
    const bar = layout?.scaleBars.find((placed) => placed.id === id);
    render(bar && flatTemplate(scaleBarItems(bar), layout!.box), tag.shadowRoot!);
  },
};

/** A tag with any number of labels, which take its font and colours. */
export const labelSheet: Writer = {
  stylesOf: (mark) => [sheetStyles, textStyles, ...(mark.hasPlainLabels ? [plainStyles] : [])],

  read(tag, { id }, { labels }) {
    if (isStyled(tag)) labels[id] = readStyle(tag);
  },

  show(tag, mark, layout) {
    const labels = labelsOf(mark, layout);
    const { box, ink } = layout ?? {};
    const leaders = labels.map(({ leader }) => {
      if (!leader) return nothing;
      const width = (100 * lengthBetween(...leader)) / box!.width;
      return leaderTemplate(leader, ink!, `inset: ${percentOf(leader[0], box!)}; width: ${width}%`);
    });
    const boxes = labels.map(({ text, width, height, style, ...middle }) => {
      const look = `width: ${width}px; line-height: ${height}px; background: ${cssOf(style.background)}`;
      const color = mark.tintsLabels ? `color: ${cssOf(style.color)}` : '';
      return html`<div part="label" .style=${`inset: ${percentOf(middle, box!)}; ${look}; ${color}`}>${text}</div>`;
    });
    render([leaders, boxes], tag.shadowRoot!);
  },
};
