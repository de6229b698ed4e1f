import { css } from 'lit';
import type { OverlayItem } from '../../export/overlay.js';
import type { View } from '../../scene/camera/view.js';
import type { Caption, Scene } from '../../scene/drawable.js';
import { pinOf } from '../../scene/pins.js';
import type { LabelSheet } from '../label-sheet.js';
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
    }
    /* A picture may be printed at another size, where only a place in percent still holds. */
    @media print {
      :host {
        inset: var(--printed-at) !important;
      }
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

  #sheet?: LabelSheet;
  #loading?: Promise<void>;
  #lastFrame?: { scene: Scene; view: View };

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // One that moves along with its viewer keeps its place, since no new picture need follow.
    if (this.closest('protein-shader')) return;
    this.#lastFrame = undefined;
    this.#show();
  }

  /** @internal */
  override showScene({ captions }: Scene): void {
    const caption = captions.find(({ id, placesItself }) => id === this.entryId && !placesItself);
    if (caption?.text !== this.caption?.text) this.requestUpdate();
    this.caption = caption;
  }

  /** @internal */
  override showFrame(scene: Scene, view: View): void {
    this.#lastFrame = { scene, view };
    this.#show();
  }

  /** @internal */
  override overlay(scene: Scene, view: View): OverlayItem[] | undefined {
    return this.caption ? undefined : this.#sheet?.overlay(scene, view);
  }

  /**
   * Fetches what shows labels that place themselves.
   * @internal
   */
  protected loadSheet(): void {
    this.#loading ??= this.fetchPart('labels', import('../label-sheet.js')).then((part) => {
      if (part) this.#sheet = new part.LabelSheet(this, this.entryId);
      this.#show();
    });
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await this.#loading;
    return super.getUpdateComplete();
  }

  protected override render(): unknown {
    return this.caption?.text;
  }

  #show(): void {
    const { scene, view } = this.#lastFrame ?? {};
    this.#sheet?.show(scene, view);
    const pin = scene && view && this.caption && pinOf(scene, view, this.caption);
    this.style.visibility = pin ? 'inherit' : '';
    if (!pin) return;
    const inside = (place: number, size: number) => `clamp(50% - ${place}px, 0px, ${size - place}px - 50%)`;
    this.style.setProperty('--printed-at', `${(100 * pin.y) / view.height}% auto auto ${(100 * pin.x) / view.width}%`);
    Object.assign(this.style, {
      left: `${pin.x}px`,
      top: `${pin.y}px`,
      translate: `${inside(pin.x, view.width)} ${inside(pin.y, view.height)}`,
      opacity: pin.opacity < 1 ? pin.opacity : '',
    });
  }
}
