import { css } from 'lit';

export const styles = css`
  :host {
    print-color-adjust: exact;
    display: block;
    max-height: 18em;
    overflow: auto;
    direction: ltr;
    font:
      13px/1.4 ui-monospace,
      Menlo,
      Consolas,
      monospace;
  }
  :host([hidden]) {
    display: none;
  }
  [tabindex] {
    outline-offset: -2px;
    -webkit-user-select: none;
    user-select: none;
    touch-action: pan-y pinch-zoom;
  }
  [part='chain'] {
    margin: 0.2em 0 0.4em;
  }
  .block {
    padding: 0 1em;
    /* What is scrolled away is not laid out. */
    content-visibility: auto;
    contain-intrinsic-height: auto 20em;
  }
  [part='name'] {
    padding: 0 1.1em;
    font: var(--sheet-font, 600 0.92em/1.4 system-ui, sans-serif);
  }
  /* A letter is coloured by text-fill-color, which leaves the page's colour for its number, region and outline. */
  [part~='residue'] {
    display: inline-block;
    position: relative;
    width: 1.1em;
    /* Whole pixels leave no seam between letters. */
    width: round(1.1em, 1px);
    margin: 1.05em 0 0.75em;
    text-align: center;
    cursor: pointer;
  }
  @media (pointer: coarse) {
    [part~='residue'] {
      width: 1.6em;
      line-height: 1.9;
    }
  }
  [part~='missing'] {
    opacity: 0.4;
    cursor: default;
  }
  [part='number'] {
    position: absolute;
    bottom: 100%;
    left: 50%;
    translate: -50%;
    -webkit-text-fill-color: currentColor;
    font-size: 0.75em;
    line-height: 1.25;
    opacity: 0.75;
    pointer-events: none;
  }
  :is([part~='helix'], [part~='strand'])::after {
    content: '';
    position: absolute;
    inset: calc(100% + 0.15em) 0 auto;
    height: 0.55em;
    background: currentColor;
    opacity: 0.55;
  }
  [part~='helix']::after {
    clip-path: polygon(0 55%, 50% 0, 100% 55%, 100% 100%, 50% 45%, 0 100%);
  }
  [part~='strand']::after {
    clip-path: inset(30% 0);
  }
  [part~='strand'].last::after {
    clip-path: polygon(0 30%, 25% 30%, 25% 0, 100% 50%, 25% 100%, 25% 70%, 0 70%);
  }
  .marked {
    z-index: 1;
    outline: 2px solid currentColor;
  }
  [role='status'] {
    position: fixed;
    top: 0;
    clip-path: inset(50%);
  }
`;
