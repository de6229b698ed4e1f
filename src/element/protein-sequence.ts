import { text } from '../description/values.js';
import { Configurable } from './configurable.js';
import { followers } from './followers.js';
import { ProteinShaderElement } from './protein-shader.js';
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
export class ProteinSequenceElement extends Configurable {
  static {
    this.configure({ for: text, chain: text, structure: text });
  }

  /** The id of a `<protein-shader>`. */
  declare for: string | undefined;
  /** The ids of the chains to list; by default all. */
  declare chain: string | undefined;
  /** The name of the structure to list; by default the first that has a chain. */
  declare structure: string | undefined;

  #strip?: Strip;

  override connectedCallback(): void {
    super.connectedCallback();
    followers.add(this);
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    followers.delete(this);
    this.requestUpdate();
  }

  /** @internal */
  override redescribe(): void {
    this.requestUpdate();
  }

  protected override async scheduleUpdate(): Promise<void> {
    const part = this.#strip ? undefined : await this.fetchPart('the sequence', import('./sequence/strip.js'));
    if (part) this.#strip = new part.Strip(this);
    super.scheduleUpdate();
    const roots = this.isConnected ? [this.getRootNode() as Document, this.ownerDocument] : [];
    const found = roots.map((root) => root.getElementById(this.for ?? ''));
    const followed = found.find((element) => element instanceof ProteinShaderElement);
    await this.#strip?.follow(followed, this);
  }
}
