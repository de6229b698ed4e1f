import { css } from 'lit';
import type { OverlayItem } from '../../export/overlay.js';
import type { View } from '../../scene/camera/view.js';
import type { Description, Id, LoadedFile } from '../../scene/description.js';
import type { Scene } from '../../scene/drawable.js';
import { Configurable } from '../configurable.js';

/** What a child needs of the `<protein-shader>` round it. One that is not upgraded yet reads its children when it is. */
interface Parent extends Element {
  redescribe?(): void;
  loadEntry?(id: Id): Promise<LoadedFile>;
}

/** An element that adds something to the `<protein-shader>` round it. */
export abstract class Child<Values extends object = object> extends Configurable<Values> {
  static override styles = css`
    :host {
      display: none;
    }
  `;

  #parent?: Parent | null;

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'hidden'];
  }

  /**
   * Adds its entry to the viewer's description.
   * @internal
   */
  abstract describe(description: Description): void;

  /**
   * Hears of each new scene.
   * @internal
   */
  showScene?(scene: Scene): void;

  /**
   * Hears of each picture. The view is in CSS pixels.
   * @internal
   */
  showFrame?(scene: Scene, view: View): void;

  /**
   * What stands for its HTML in an exported picture.
   * @internal
   */
  overlay?(scene: Scene, view: View): OverlayItem[] | undefined;

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'hidden') this.redescribe();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#parent = this.closest('protein-shader');
    this.redescribe();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.redescribe();
    this.#parent = null;
  }

  /** @internal */
  protected override redescribe(): void {
    this.#parent?.redescribe?.();
  }

  /**
   * Has the viewer load this child's source at once.
   * @internal
   */
  protected async loadInViewer(): Promise<LoadedFile> {
    const parent: Parent | null = this.closest('protein-shader');
    if (!parent?.loadEntry) throw new Error(`A <${this.localName}> loads a file only inside a <protein-shader>.`);
    return parent.loadEntry(this.entryId);
  }
}
