import { css, html } from 'lit';
import type { ColorFunction, Detail, Radius, Shading, VisualStyle } from '../../description/look.js';
import { Child } from './child.js';

/**
 * One step of a tour. While it is on show, its attributes take the place of the viewer's, and its tags join the picture.
 * @tag protein-step
 * @slot - Child tags, and any other HTML as its caption.
 */
export class ProteinStepElement extends Child {
  static override styles = css`
    :host {
      display: block;
    }
  `;

  static {
    this.configureAs('protein-step');
  }

  /** Its seconds in a movie. */
  declare duration: number;
  declare select: string | undefined;
  declare hide: string | undefined;
  declare model: number | 'all' | undefined;
  declare play: number | boolean | undefined;
  declare highlight: string | undefined;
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
  declare focusOn: string | undefined;
  declare up: string | undefined;
  declare turn: string | number[] | undefined;
  /** Its first view, as a string that was read from the viewer's `camera`. */
  declare camera: string | undefined;
  declare projection: 'perspective' | 'orthographic' | undefined;
  declare spin: number | boolean | undefined;
  declare outline: number | undefined;
  declare occlusion: number | undefined;
  declare fog: number | undefined;
  declare clip: number | undefined;
  declare detail: Detail | undefined;
  declare quality: 'auto' | 'full' | undefined;

  protected override render(): unknown {
    return html`<slot></slot>`;
  }
}
