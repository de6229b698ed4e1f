import { text } from '../description/values.js';
import { Follower } from './follower.js';
import type { Strip } from './sequence/strip.js';

/**
 * The sequence of a viewer's structure, anywhere on the page.
 * @tag protein-sequence
 * @csspart chain - A chain's name and letters.
 * @csspart name - The name of a chain.
 * @csspart residue - A letter.
 * @csspart number - A residue's number.
 * @fires selection-change - Someone chose residues on the strip.
 */
export class ProteinSequenceElement extends Follower<Strip> {
  static {
    this.configure({ for: text, chain: text, structure: text });
  }

  /** The ids of the chains to list; by default all. */
  declare chain: string | undefined;
  /** The name of the structure to list; by default the first that has a chain. */
  declare structure: string | undefined;

  /** @internal */
  protected override async createView(): Promise<Strip | undefined> {
    const part = await this.fetchPart('the sequence', import('./sequence/strip.js'));
    return part && new part.Strip(this);
  }
}
