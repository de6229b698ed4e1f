import { isSame } from '../../base/same.js';
import type { OverlayItem } from '../../export/overlay.js';
import type { View } from '../../scene/camera/view.js';
import type { Description } from '../../scene/description.js';
import type { Scene } from '../../scene/drawable.js';
import type { LegendMark } from '../../scene/legend/legend-mark.js';
import { Legend } from '../legend/legend.js';
import { keyword } from '../values.js';
import { Child } from './child.js';

const POSITIONS = ['top-left', 'top-right', 'bottom-left', 'bottom-right'] as const;

/**
 * Explains the colours in use.
 * @tag protein-legend
 * @csspart key - All that explains one scheme or column.
 * @csspart title - Its title.
 * @csspart scale - A ramp with its ticks.
 * @csspart ramp - The bar of colours.
 * @csspart tick - A number under it.
 * @csspart item - A swatch with its label.
 * @csspart swatch - A sample of a colour.
 */
export class ProteinLegendElement extends Child {
  static {
    this.configure({ position: keyword(POSITIONS) });
  }

  /** Its corner of the viewer. */
  declare position: (typeof POSITIONS)[number];

  #legend?: Legend;
  #scene?: Scene;
  #paper = 0xffffff;
  #box?: View['box'];
  #reach: LegendMark['reach'];

  /** @internal */
  override describe({ marks }: Description): void {
    const mark: LegendMark = { kind: 'legend', id: this.entryId, position: this.position, reach: this.#reach };
    marks.push(mark);
  }

  /** @internal */
  override showScene(scene: Scene): void {
    this.#scene = scene;
    this.requestUpdate();
  }

  /** @internal */
  override showFrame(_: Scene, { paper, box }: View): void {
    // In a box of another size the keys may wrap, which changes the room that labels must leave.
    if (paper !== this.#paper || !isSame(box, this.#box)) this.requestUpdate();
    this.#paper = paper;
    this.#box = box;
  }

  /** @internal */
  override overlay(_: Scene, view: View): OverlayItem[] {
    return this.#legend?.overlay(view) ?? [];
  }

  protected override async scheduleUpdate(): Promise<void> {
    const part = this.#legend ? undefined : await this.fetchPart('the legend', import('../legend/legend.js'));
    if (part) this.#legend = new part.Legend(this);
    super.scheduleUpdate();
    this.#legend?.show({ scene: this.#scene, position: this.position, paper: this.#paper });
    const reach = this.#scene?.captions.some(({ placesItself }) => placesItself) ? this.#legend?.reach : undefined;
    if (!isSame(reach, this.#reach)) this.redescribe();
    this.#reach = reach;
  }
}
