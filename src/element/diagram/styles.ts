import { css } from 'lit';

export const styles = css`
  :host {
    display: block;
    max-width: 720px;
    direction: ltr;
    font:
      13px/1.35 system-ui,
      sans-serif;
    print-color-adjust: exact;
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  [part='diagram'] {
    display: flex;
    align-items: center;
    height: 100%;
    -webkit-user-select: none;
    user-select: none;
    -webkit-tap-highlight-color: transparent;
  }
  svg {
    display: block;
    width: 100%;
    max-height: 100%;
  }
  .targets > * {
    fill: transparent;
    stroke-width: 1.5;
    cursor: pointer;
  }
  .targets > .chosen {
    fill: #ffc40055;
    stroke: #e0a000;
  }
  .targets > .marked {
    stroke: currentColor;
  }
  .spoken {
    position: absolute;
    width: 1px;
    height: 1px;
    margin: 0;
    padding: 0;
    overflow: hidden;
    clip-path: inset(50%);
  }
  [part='message'] {
    padding: 0.6em;
    text-align: center;
    overflow-wrap: anywhere;
  }
`;
