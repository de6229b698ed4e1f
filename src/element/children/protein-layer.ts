import type { ColorFunction, Radius, Shading, VisualStyle } from '../../description/look.js';
import { Child } from './child.js';

/**
 * With `visual-style`, draws some atoms in that style as well; without, restyles them in the base drawing.
 * @tag protein-layer
 */
export class ProteinLayerElement extends Child {
  static {
    this.configureAs('protein-layer');
  }

  /** The atoms of the layer. */
  declare select: string;
  /** Its name in the legend and the tooltip. */
  declare label: string | undefined;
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
}
