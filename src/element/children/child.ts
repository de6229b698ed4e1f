import { css } from 'lit';
import { Configurable } from '../configurable.js';
import type { ProteinShaderElement } from '../protein-shader.js';

/** An element that adds something to the `<protein-shader>` round it. */
export abstract class Child<Values extends object> extends Configurable<Values> {
  static override styles = css`
    :host {
      display: none;
    }
  `;

  #viewer?: Partial<ProteinShaderElement> | null;

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'hidden'];
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'hidden') this.#tell();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#viewer = this.closest('protein-shader');
    this.#tell();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#tell();
    this.#viewer = null;
  }

  /** @internal */
  protected override changed(_: keyof Values, isNew: boolean): void {
    if (isNew) this.#tell();
  }

  /** A viewer that is not upgraded yet reads its children when it is. */
  #tell(): void {
    this.#viewer?.director?.restage();
  }
}
