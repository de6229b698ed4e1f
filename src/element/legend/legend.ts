import { render } from 'lit';
import type { OverlayItem } from '../../export/overlay.js';
import type { View } from '../../scene/camera/view.js';
import type { ColorKey } from '../../scene/colors/color-key.js';
import type { Color } from '../../scene/colors/color.js';
import type { Scene } from '../../scene/drawable.js';
import type { LegendMark } from '../../scene/legend/legend-mark.js';
import { keysOf } from '../../scene/legend/scene-keys.js';
import { cssOf, parseColor } from '../css-color.js';
import { setStyles } from '../set-styles.js';
import { overlayOf } from './overlay.js';
import { styles, template } from './template.js';

/** From the box's edges, in CSS pixels. */
const GAP = 8;
/** The `inset` of each position. */
const CORNERS: Record<string, string> = {
  'top-left': `${GAP}px auto auto ${GAP}px`,
  'top-right': `${GAP}px ${GAP}px auto auto`,
  'bottom-left': `auto auto ${GAP}px ${GAP}px`,
  'bottom-right': `auto ${GAP}px ${GAP}px auto`,
};
/** The paper behind a legend lets this much of the picture through, as the top byte of a colour. */
const SEE_THROUGH = 0x26000000;

interface LegendState {
  scene?: Scene;
  position: string;
  paper: Color;
}

/** Fills an element that has a shadow root with the keys to a scene's colours. */
export class Legend {
  #state?: LegendState;
  #keys: ColorKey[] = [];

  constructor(private readonly element: HTMLElement) {
    setStyles(element, [styles]);
    element.role ??= 'figure';
    element.ariaLabel ??= 'Legend';
  }

  get reach(): LegendMark['reach'] {
    const { offsetWidth, offsetHeight } = this.element;
    return offsetWidth && this.#keys.length ? { across: GAP + offsetWidth, down: GAP + offsetHeight } : undefined;
  }

  show(state: LegendState): void {
    const { element } = this;
    const { scene, position, paper } = state;
    if (scene !== this.#state?.scene) this.#keys = scene ? keysOf(scene, (css) => parseColor(css, element)) : [];
    this.#state = state;
    element.style.setProperty('--corner', CORNERS[position]);
    element.style.setProperty('--backdrop', cssOf(paper + SEE_THROUGH));
    element.style.visibility = this.#keys.length ? '' : 'hidden';
    render(template(this.#keys), element.shadowRoot!);
  }

  overlay(view: View): OverlayItem[] {
    const { element } = this;
    const canvas = element.closest('protein-shader')?.shadowRoot?.querySelector('canvas');
    if (element.hidden || !this.#state) return [];
    if (canvas?.offsetWidth) return overlayOf(element, canvas, this.#state.position, view);

    // A viewer that is not laid out has a stand-in for a moment.
    const box = document.body.appendChild(document.createElement('div'));
    box.style = `position: fixed; width: ${view.box[0]}px; height: ${view.box[1]}px; color: ${cssOf(view.ink)}`;
    const standIn = box.appendChild(document.createElement('div'));
    standIn.attachShadow({ mode: 'open' });
    new Legend(standIn).show({ ...this.#state, paper: view.paper });
    const items = overlayOf(standIn, box, this.#state.position, view);
    box.remove();
    return items;
  }
}
