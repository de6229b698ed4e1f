import { css, unsafeCSS } from 'lit';
import { FONT_FAMILY, LEGEND, LINE_HEIGHT } from '../../layout/usual-styles.js';

const styles = css`
  :host {
    display: block;
    max-width: 100%;
    font: ${LEGEND.size}px ${unsafeCSS(FONT_FAMILY)};
    /* This is no font, so each tag that takes it for one inherits the sheet's. */
    --sheet-font: inherited;
    break-inside: avoid;
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  .sheet {
    position: relative;
    line-height: ${LINE_HEIGHT};
    /* Read by css-color.ts. */
    text-decoration-color: var(--protein-shader-paper, transparent);
  }
  /* The natural width, for a parent that fits its content. It gives way to a narrow one. */
  .sheet::before {
    content: '';
    display: grid;
    grid-template-columns: minmax(0, 800px);
  }
  .sheet > * {
    position: absolute;
  }
  svg {
    inset: 0;
    width: 100%;
    height: 100%;
    overflow: visible;
    pointer-events: none;
  }
  /* A viewer draws nothing until the layout knows its scene, since its box is about to change. */
  .waiting {
    --sheet-canvas: none;
  }
  /* Its size tells of a new font. */
  .probe {
    visibility: hidden;
    inset: 0 auto auto 0;
  }
  .probe::before {
    content: 'Mg';
  }
  ::slotted(protein-shader) {
    width: 100% !important;
    height: 100% !important;
    min-height: 0 !important;
    max-height: none !important;
    margin: 0 !important;
  }
  ::slotted(:is(protein-pae, protein-sequence, protein-diagram)) {
    max-width: none;
    max-height: none;
    font: inherit;
  }
  .legend ::slotted(*) {
    position: static;
    width: max-content;
    padding: 0;
    background: none;
  }
  [part='error'] {
    padding: 0.3em 0.6em;
    border-radius: 0.35em;
    background: #9d1f1f;
    color: #fff;
    font:
      13px/1.35 system-ui,
      sans-serif;
  }
`;

/** `width` is the sheet's on paper, in CSS pixels. */
export const stylesFor = (width?: number) => [
  styles,
  ...(width
    ? [
        css`
          :host {
            width: ${width}px;
          }
        `,
      ]
    : []),
];
