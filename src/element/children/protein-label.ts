import { html } from 'lit';
import type { Description } from '../../scene/description.js';
import type { LabelMark } from '../../scene/marks/label.js';
import type { LabelsMark } from '../../scene/marks/labels.js';
import { keyword, text } from '../values.js';
import { Pinned } from './pinned.js';

/**
 * HTML that follows a place in the scene, and fades when something is in front of it.
 * @tag protein-label
 * @slot - The label.
 */
export class ProteinLabelElement extends Pinned {
  static {
    this.configure({ select: text(), at: text(), each: keyword(['residue', 'atom', 'chain'], null), text: text() });
  }

  /** The label is at the centre of these atoms. */
  declare select: string | undefined;
  /** `x y z`, in place of `select`. */
  declare at: string | undefined;
  /** Gives each of these in the selection a label that places itself. */
  declare each: 'residue' | 'atom' | 'chain' | undefined;
  /** In place of the HTML, with fields such as `{resn} {resi}`. */
  declare text: string | undefined;

  /** @internal */
  override describe({ marks }: Description): void {
    const { entryId: id, hidden: isHidden, select, at, each, text } = this;
    const placesItself = each || (text && !at);
    const mark: LabelMark | LabelsMark = placesItself
      ? { kind: 'labels', id, isHidden, select, each, text }
      : { kind: 'label', id, isHidden, select, at, text };
    marks.push(mark);
    if (placesItself) this.loadSheet();
  }

  protected override render(): unknown {
    return this.caption?.text || html`<slot></slot>`;
  }
}
