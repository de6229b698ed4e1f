import type { Interface } from '../analysis/measure-interface.js';
import type { Atom, Residue } from '../structure/structure.js';
import type { ShownContact } from './contacts/shown-contact.js';

/** What a mark has found, for its tag to give to scripts. */
export type MarkResult =
  /** In ångströms or degrees. */
  | { type: 'measure'; value: number }
  | { type: 'contacts'; contacts: ShownContact[] }
  | { type: 'interface'; measured: Interface }
  | { type: 'data'; valueAt: ValueFinder }
  /** Whether its labels give chain ids. */
  | { type: 'site'; namesChains: boolean };

export type ValueFinder = (target: (Atom | Residue) & { structureName?: string }) => number | string | undefined;
