import { css } from 'lit';
import { Pinned } from './pinned.js';

/** A child that has only labels that place themselves. They are plain text in the page's colour. */
export abstract class Labelled extends Pinned {
  static override styles = css`
    ${Pinned.styles}
    :host {
      background: none;
      color: inherit;
    }
  `;
}
