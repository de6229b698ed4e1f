import { nothing } from 'lit';
import type { Pointed } from '../../viewer/pointed.js';
import type { Control } from '../attributes.js';
import type { Child } from '../children/child.js';
import { Measurer } from './measurer.js';
import { player } from './player.js';
import { toolbar, type ToolbarOwner, type ToolbarTarget } from './toolbar.js';

interface ExtraControlsOwner extends ToolbarOwner {
  allows(control: Control): boolean;
  fetchPart<Module>(what: string, imported: Promise<Module>): Promise<Module | undefined>;
  /** A control has come, or the measure has changed. */
  onChange(): void;
}

/** The controls that are off by default: the toolbar, the player and measuring. Each is fetched when it is first on. */
export class ExtraControls {
  #toolbar?: typeof toolbar;
  #player?: typeof player;
  #measurer?: Measurer;
  readonly #loads = new Map<Control, Promise<void>>();

  constructor(
    private readonly element: ToolbarTarget,
    private readonly owner: ExtraControlsOwner,
  ) {}

  /** Resolves when each has come or failed. */
  get settled(): Promise<unknown> {
    return Promise.all(this.#loads.values());
  }

  /** The tags that show the measure. */
  get tags(): Child[] {
    return this.#measurer?.tags ?? [];
  }

  /** Follows `controls`. */
  update(): void {
    this.#load(
      'toolbar',
      () => import('./toolbar.js'),
      (part) => (this.#toolbar = part.toolbar),
    );
    this.#load(
      'player',
      () => import('./player.js'),
      (part) => (this.#player = part.player),
    );
    this.#load(
      'measure',
      () => import('./measurer.js'),
      (part) => (this.#measurer = new part.Measurer(this.element, this.owner.onChange)),
    );
    if (this.tags.length && !this.owner.allows('measure')) this.#measurer?.choose();
  }

  /** Hears of a click on an atom, or on none. */
  choose(pointed?: Pointed): void {
    if (this.owner.allows('measure')) this.#measurer?.choose(pointed);
  }

  render(children: Child[]): { toolbar: unknown; player: unknown } {
    const { element, owner } = this;
    return {
      toolbar: owner.allows('toolbar') ? this.#toolbar?.(element, owner) : nothing,
      player: owner.allows('player') ? this.#player?.([element, ...children]) : nothing,
    };
  }

  #load<Module>(control: Control, fetch: () => Promise<Module>, take: (part: Module) => unknown): void {
    if (this.#loads.has(control) || !this.owner.allows(control)) return;
    const load = this.owner.fetchPart(`controls="${control}"`, fetch()).then((part) => {
      if (part) take(part);
      this.owner.onChange();
    });
    this.#loads.set(control, load);
  }
}
