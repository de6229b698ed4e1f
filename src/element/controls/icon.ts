import { html } from 'lit';

/** A line drawing for a button. `path` is on a grid of 16 by 16. */
export const icon = (path: string) => html`<svg viewBox="0 0 16 16" aria-hidden="true"><path d=${path} /></svg>`;
