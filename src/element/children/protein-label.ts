import { html } from 'lit';
import { text } from '../values.js';
import { Pinned } from './pinned.js';

/**
 * HTML that follows a place in the scene, and fades when something is in front of it.
 * @tag protein-label
 * @slot - The label.
 */
export class ProteinLabelElement extends Pinned<Record<'select' | 'at', string>> {
  static {
    this.configure({ select: text(), at: text() });
  }

  /** The label is at the centre of these atoms. */
  declare select: string | undefined;
  /** `x y z`, in place of `select`. */
  declare at: string | undefined;

  protected override render(): unknown {
    return html`<slot></slot>`;
  }
}
