import { css } from 'lit';
import { Child } from './child.js';

/** Where text is in the box, in CSS pixels, and how strongly it shows. */
export interface Pin {
  x: number;
  y: number;
  opacity: number;
}

/** A child whose content follows a place in the scene. */
export abstract class Pinned<Values extends object> extends Child<Values> {
  static override styles = css`
    :host {
      position: absolute;
      visibility: hidden;
      width: max-content;
      max-width: 60%;
      padding: 0.1em 0.4em;
      border-radius: 0.3em;
      background: #fffffff0;
      box-shadow: 0 0 0 1px #0003;
      color: #1b1d20;
      font:
        500 13px/1.35 system-ui,
        sans-serif;
      transform: translate(-50%, -50%);
    }
    :host([hidden]) {
      display: none;
    }
    ::slotted(:is(a, button)) {
      pointer-events: auto;
    }
  `;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.pinAt();
  }

  /**
   * Without a pin it is out of sight.
   * @internal
   */
  pinAt(pin?: Pin): void {
    const place = pin && { left: `${pin.x}px`, top: `${pin.y}px`, opacity: pin.opacity < 1 ? pin.opacity : '' };
    Object.assign(this.style, { visibility: pin ? 'inherit' : '' }, place);
  }
}
