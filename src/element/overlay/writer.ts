import type { CSSResult } from 'lit';
import type { Mark } from '../../description/tags.js';
import type { Layout } from '../../layout/index.js';
import type { Surroundings } from '../../layout/surroundings.js';

/** How one kind of tag shows its part of a layout. */
export interface Writer {
  stylesOf(mark: Mark): CSSResult[];
  /** Adds what the page's CSS makes of the tag. */
  read(tag: HTMLElement, mark: Mark, surroundings: Surroundings): void;
  /** Without a layout, it shows nothing. */
  show(tag: HTMLElement, mark: Mark, layout?: Layout): void;
}
