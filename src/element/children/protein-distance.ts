import type { Marker } from '../../scene/script.js';
import { text } from '../values.js';
import { Pinned } from './pinned.js';
import { COLOR_KIND } from './protein-shape.js';

/**
 * A dashed line between two places, with its length.
 * @tag protein-distance
 */
export class ProteinDistanceElement extends Pinned<Record<'from' | 'to' | 'color', string>> {
  static {
    this.configure({ from: text(), to: text(), color: COLOR_KIND });
  }

  /** A selection, or `x y z`. */
  declare from: string | undefined;
  /** A selection, or `x y z`. */
  declare to: string | undefined;
  /** The line's CSS colour. */
  declare color: string | undefined;

  #length = '';

  /** @internal */
  get marker(): Marker {
    const places = (['from', 'to'] as const).flatMap((name): Marker['places'] =>
      this[name] ? [[name, this[name]]] : [],
    );
    return { kind: 'distance', color: this.color, places };
  }

  /** @internal */
  showLength(length = ''): void {
    this.#length = length;
    this.requestUpdate();
  }

  protected override render(): unknown {
    return this.#length;
  }
}
