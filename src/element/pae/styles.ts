import { css } from 'lit';

export const styles = css`
  :host {
    display: block;
    max-width: 420px;
    direction: ltr;
    font:
      12px/1.35 system-ui,
      sans-serif;
    print-color-adjust: exact;
  }
  :host([hidden]),
  [hidden] {
    display: none !important;
  }
  [part='plot'] {
    position: relative;
  }
  canvas {
    display: block;
    width: 100%;
  }
  [tabindex],
  [tabindex] > * {
    position: absolute;
    box-sizing: border-box;
  }
  [tabindex] {
    cursor: crosshair;
    touch-action: pan-y pinch-zoom;
    -webkit-user-select: none;
    user-select: none;
  }
  [tabindex] > * {
    pointer-events: none;
  }
  .area {
    border: solid 2px;
    box-shadow: 0 0 0 1px #fff;
  }
  .cursor {
    width: 9px;
    height: 9px;
    border: 2px solid #fff;
    border-radius: 50%;
    box-shadow: 0 0 0 1px #000;
    translate: -50% -50%;
  }
  [part='readout'] {
    /* Its text comes and goes without moving what is below. */
    min-height: 2.7em;
    margin-top: 0.4em;
    text-align: center;
  }
  [part='readout'] i {
    display: inline-block;
    width: 0.8em;
    height: 0.8em;
    margin-right: 0.3em;
    border-radius: 0.15em;
  }
  [part='scores'] {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 0 1.2em;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
  }
  [part='message'] {
    padding: 0.6em;
    text-align: center;
    overflow-wrap: anywhere;
  }
`;
