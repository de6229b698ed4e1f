import { css } from 'lit';

export const styles = css`
  :host {
    display: block;
    position: relative;
    width: 100%;
    min-width: 0;
    aspect-ratio: 4 / 3;
    contain: paint;
    box-sizing: border-box;
  }
  /* The natural width, for a parent that fits its content. It gives way to a narrow one. */
  :host::before {
    content: '';
    display: grid;
    grid-template-columns: minmax(0, 400px);
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  :host(:fullscreen) {
    background: var(--protein-shader-paper, Canvas);
  }
  canvas,
  .labels,
  slot[name],
  ::slotted([slot='poster']) {
    display: block;
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
  }
  ::slotted([slot='poster']) {
    object-fit: contain;
  }
  canvas {
    display: var(--sheet-canvas, block);
    /* Read by css-color.ts. */
    text-decoration-color: var(--protein-shader-paper, transparent);
    outline-offset: -2px;
    -webkit-user-select: none;
    user-select: none;
    -webkit-tap-highlight-color: transparent;
  }
  canvas.rotate {
    cursor: grab;
  }
  canvas.rotate:active {
    cursor: grabbing;
  }
  canvas:is(.rotate, .zoom, .pan) {
    touch-action: pan-y;
  }
  .labels {
    pointer-events: none;
  }
  /* It cuts off fallback content, but not labels, which are placed from its parent. */
  slot:not([name]) {
    display: block;
    height: 0;
    overflow: hidden;
  }
  /* The probe, whose transitions are the only word that a page gives of new colours. */
  span {
    position: absolute;
    background-color: var(--protein-shader-paper, transparent);
    transition:
      color 1ms,
      background-color 1ms;
  }
  [part='progress'] {
    position: absolute;
    inset: auto 0 0;
    width: 100%;
    height: 4px;
    border: 0;
    /* A quick load shows no flash of it, and spends no time on drawing it. */
    animation: unseen 0.5s step-end;
  }
  @keyframes unseen {
    from {
      clip-path: inset(50%);
    }
  }
  [part='error'],
  [part='tooltip'],
  [part='toolbar'],
  [part='player'],
  .hint {
    position: absolute;
    box-sizing: border-box;
    padding: 0.3em 0.6em;
    border-radius: 0.35em;
    background: #212429;
    direction: ltr;
    color: #fff;
    font:
      13px/1.35 system-ui,
      sans-serif;
  }
  [part='error'] {
    inset: auto 8px 8px;
    max-height: calc(100% - 16px);
    background: #9d1f1f;
    overflow-wrap: anywhere;
  }
  [part='tooltip'],
  .hint {
    pointer-events: none;
    width: max-content;
    max-width: 100%;
  }
  [part='tooltip'] {
    inset: 0 auto auto 0;
  }
  .ring {
    position: absolute;
    padding: 11px;
    border: 2px solid #ff2fb4;
    border-radius: 50%;
    box-shadow:
      0 0 0 1.5px #fff,
      inset 0 0 0 1.5px #fff;
    translate: -50% -50%;
    pointer-events: none;
  }
  .hint {
    bottom: 8px;
    left: 50%;
    translate: -50%;
  }
  [part='reset'] {
    position: absolute;
    inset: 6px 6px auto auto;
    background: #212429c0;
    color: #fff;
  }
  [part='reset'].left {
    inset: 6px auto auto 6px;
  }
  button,
  select {
    height: 28px;
    padding: 0 6px;
    border: 0;
    border-radius: 4px;
    background: inherit;
    color: inherit;
    font: inherit;
    cursor: pointer;
  }
  :is(button, select):hover {
    background: #3d424a;
  }
  svg {
    display: block;
    width: 16px;
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  /* Paper gives no time for a new picture, so the last one and its labels are fitted into the box. */
  @media print {
    :host {
      break-inside: avoid;
    }
    canvas {
      object-fit: contain;
    }
    .labels {
      width: auto;
      height: auto;
      max-height: 100%;
      margin: auto;
      print-color-adjust: exact;
    }
    [part='tooltip'],
    [part='reset'],
    .ring {
      display: none;
    }
  }
`;
