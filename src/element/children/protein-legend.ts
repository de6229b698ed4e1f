import { Child } from './child.js';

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
    this.configureAs('protein-legend');
  }

  /** Its corner of the viewer. */
  declare position: 'top-left' | 'top-right' | 'bottom-left' | 'bottom-right';
}
