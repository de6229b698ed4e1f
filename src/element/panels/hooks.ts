import type { describe } from '../../description/describe.js';
import type { Description } from '../../description/description.js';
import type { Id } from '../../description/entries.js';
import type { Child } from '../child.js';

/** What a viewer among panels asks of its `<protein-panels>`. */
export interface SheetHooks {
  /** The sheet's values, which are its viewers' defaults. */
  readonly defaults: Record<string, unknown>;
  /** The child tags that join every viewer. */
  readonly sharedTags: Child[];
  /** As for a lone viewer, but with the sheet's defaults and the colours that the panels share. */
  readonly describe: typeof describe;
  /** The tags that show a viewer's labels. A shared tag can be in only one place, so each viewer gets a copy of it. */
  writersIn(viewer: HTMLElement, description: Description, children: Map<Id, Child>): Map<Id, Child>;
}
