import { html } from 'lit';
import type { Description } from '../../scene/description.js';
import type { LabelMark } from '../../scene/marks/label.js';
import { text } from '../values.js';
import { Pinned } from './pinned.js';

/**
 * HTML that follows a place in the scene, and fades when something is in front of it.
 * @tag protein-label
 * @slot - The label.
 */
export class ProteinLabelElement extends Pinned {
  static {
    this.configure({ select: text(), at: text() });
  }

  /** The label is at the centre of these atoms. */
  declare select: string | undefined;
  /** `x y z`, in place of `select`. */
  declare at: string | undefined;

  /** @internal */
  override describe({ marks }: Description): void {
    const { entryId: id, hidden: isHidden, select, at } = this;
    const mark: LabelMark = { kind: 'label', id, isHidden, select, at };
    marks.push(mark);
  }

  protected override render(): unknown {
    return html`<slot></slot>`;
  }
}
