import { nothing } from 'lit';
import type { Control } from '../../description/attributes.js';
import type { Pointed } from '../../viewer/pointer.js';
import type { Child } from '../children/child.js';
import type { Configurable } from '../configurable.js';
import { barStyles } from './bar-styles.js';
import { acceptDrops, type DropTarget } from './drop.js';
import { Measurer } from './measurer.js';
import { player } from './player.js';
import { toolbar, type ToolbarOwner, type ToolbarTarget } from './toolbar.js';

export type ControlledViewer = ToolbarTarget & DropTarget & Configurable;

export interface ExtraControlsOwner extends ToolbarOwner {
  allows(control: Control): boolean;
}

/** The controls that are off by default: the toolbar, the player, dropping a file and measuring. */
export class ExtraControls {
  readonly #measurer: Measurer;

  constructor(
    private readonly element: ControlledViewer,
    private readonly owner: ExtraControlsOwner,
  ) {
    element.addStyles(barStyles);
    acceptDrops(element, () => owner.allows('drop'));
    this.#measurer = new Measurer(element);
  }

  /** The tags that show the measure. */
  get tags(): Child[] {
    if (this.#measurer.tags.length && !this.owner.allows('measure')) this.#measurer.choose();
    return this.#measurer.tags;
  }

  /** Hears of a click on an atom, or on none. */
  choose(pointed?: Pointed): void {
    if (this.owner.allows('measure')) this.#measurer.choose(pointed);
  }

  render(children: Iterable<Child>): unknown {
    const { element, owner } = this;
    return [
      owner.allows('toolbar') ? toolbar(element, owner) : nothing,
      owner.allows('player') ? player([element, ...children]) : nothing,
    ];
  }
}
