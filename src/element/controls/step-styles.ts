import { css } from 'lit';

/** The panel has a cell of its own, below the picture or, in a wide box, beside it. */
export const stepStyles = css`
  :host {
    display: grid;
    grid-template: minmax(0, 1fr) fit-content(45%) / minmax(0, 1fr) auto;
    container-type: size;
    contain-intrinsic-size: 400px 300px;
  }

  :host::before,
  canvas,
  .labels,
  .hint,
  slot[name='poster'],
  [part] {
    grid-area: 1 / 1 / 2 / 2;
  }

  [part='steps'] {
    display: flex;
    flex-direction: column;
    grid-area: 2 / 1;
    min-width: 0;
    min-height: 0;
    border-top: 1px solid color-mix(in srgb, currentColor 18%, transparent);
  }

  [part='caption'] {
    flex: 1;
    min-height: 0;
    padding: 10px 14px 0;
    overflow-y: auto;
    overflow-wrap: break-word;
  }

  /* All captions lie in one cell, so that the picture keeps its size from step to step. */
  slot[name='caption'] {
    display: grid;
    position: static;
    height: auto;
  }

  ::slotted(protein-step) {
    grid-area: 1 / 1;
    min-width: 0;
  }

  ::slotted(protein-step[inert]) {
    visibility: hidden;
  }

  nav {
    display: flex;
    align-items: center;
    justify-content: space-between;
    padding: 4px 6px;
    font:
      14px system-ui,
      sans-serif;
    font-variant-numeric: tabular-nums;
  }

  nav button {
    display: flex;
    align-items: center;
    gap: 4px;
    height: 40px;
    padding: 0 10px;
    background: none;
  }

  nav button:hover {
    background: color-mix(in srgb, currentColor 10%, transparent);
  }

  nav button[aria-disabled='true'] {
    background: none;
    opacity: 0.35;
    cursor: default;
  }

  .spoken {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
  }

  @container (min-width: 700px) and (min-aspect-ratio: 8 / 5) {
    [part='steps'] {
      grid-area: 1 / 2;
      width: clamp(260px, 32cqw, 440px);
      border-top: 0;
      border-inline-start: 1px solid color-mix(in srgb, currentColor 18%, transparent);
    }
  }

  @media print {
    nav {
      display: none;
    }
  }
`;
