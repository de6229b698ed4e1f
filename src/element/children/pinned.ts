import { css } from 'lit';
import type { View } from '../../scene/camera/view.js';
import type { Caption, Scene } from '../../scene/drawable.js';
import { pinOf, type Pin } from '../../scene/pins.js';
import { Child } from './child.js';

/** A child whose content follows a place in the scene. */
export abstract class Pinned extends Child {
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
      print-color-adjust: exact;
    }
    :host([hidden]) {
      display: none;
    }
    ::slotted(:is(a, button)) {
      pointer-events: auto;
    }
  `;

  /** @internal */
  caption?: Caption;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // One that moves along with its viewer keeps its place, since no new picture need follow.
    if (!this.closest('protein-shader')) this.#pinAt(undefined);
  }

  /** @internal */
  override showScene({ captions }: Scene): void {
    const caption = captions.find(({ id }) => id === this.entryId);
    if (caption?.text !== this.caption?.text) this.requestUpdate();
    this.caption = caption;
  }

  /** @internal */
  override showFrame(scene: Scene, view: View): void {
    const pin = this.caption && pinOf(scene, view, this.caption);
    this.#pinAt(pin && { ...pin, x: (100 * pin.x) / view.width, y: (100 * pin.y) / view.height });
  }

  /** In percent, which still holds when the picture is printed at another size. Without a pin it is out of sight. */
  #pinAt(pin: Pin | undefined): void {
    const place = pin && { left: `${pin.x}%`, top: `${pin.y}%`, opacity: pin.opacity < 1 ? pin.opacity : '' };
    Object.assign(this.style, { visibility: pin ? 'inherit' : '' }, place);
  }
}
