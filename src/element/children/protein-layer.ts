import type { Description, Layer } from '../../scene/description.js';
import type { ColorFunction, Radius, Shading, VisualStyle } from '../../scene/look.js';
import { LOOK_KINDS } from '../attributes.js';
import { text, type Kind } from '../values.js';
import { Child } from './child.js';

/**
 * With `visual-style`, draws some atoms in that style as well; without, restyles them in the base drawing.
 * @tag protein-layer
 */
export class ProteinLayerElement extends Child<Layer> {
  static {
    const kinds = Object.entries(LOOK_KINDS).map(([name, kind]): [string, Kind] => [
      name,
      { ...kind, fallback: undefined },
    ]);
    this.configure({ ...Object.fromEntries(kinds), select: text('all') });
  }

  /** The atoms of the layer. */
  declare select: string;
  declare visualStyle: VisualStyle | undefined;
  declare radius: Radius | undefined;
  declare slices: number | undefined;
  declare stacks: number | undefined;
  declare color: string | ColorFunction | undefined;
  declare carbonColor: string | ColorFunction | undefined;
  declare opacity: number | undefined;
  declare shading: Shading | undefined;
  declare halftone: string | undefined;
  declare decoration: string | undefined;

  /** @internal */
  override describe({ layers }: Description): void {
    if (!this.hidden) layers.push({ ...this.values, id: this.entryId });
  }
}
