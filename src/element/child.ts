import { css } from 'lit';
import type { ChildTag } from '../description/describe.js';
import type { Id } from '../description/entries.js';
import type { ChildName } from '../description/tags.js';
import type { MarkResult } from '../marks/result.js';
import type { Viewer } from '../viewer/viewer.js';
import { Configurable } from './configurable.js';
import { checkPlace } from './strays.js';

const OWNERS = 'protein-shader, protein-panels';

/** An element that adds something to the viewer or the panels round it. Its row in the table of tags says what. */
export class Child extends Configurable {
  static override styles = css`
    :host {
      display: none;
    }
  `;

  /**
   * Takes away the label or legend that a viewer has made of it.
   * @internal
   */
  clear?: () => void;

  /** A viewer that is not upgraded yet reads its children when it is. */
  #parent?: Partial<Configurable> | null;

  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'hidden'];
  }

  /** @internal */
  get viewer(): Viewer | undefined {
    return this.closest<HTMLElement & { viewer?: Viewer }>(OWNERS)?.viewer;
  }

  /**
   * What its mark has found, if that is of this type.
   * @internal
   */
  protected resultOf<Type extends MarkResult['type']>(type: Type): Extract<MarkResult, { type: Type }> | undefined {
    const result = this.viewer?.scene?.results.get(this.entryId);
    return result?.type === type ? (result as Extract<MarkResult, { type: Type }>) : undefined;
  }

  /** @internal */
  override toTag(): ChildTag {
    const ancestorIds: Id[] = [];
    for (let parent = this.parentElement; parent && parent !== this.#parent; parent = parent.parentElement)
      if (parent instanceof Child) ancestorIds.push(parent.entryId);
    const name = (this.constructor as typeof Child).tagName as ChildName;
    return { ...super.toTag(), name, isHidden: !!this.hidden, ancestorIds };
  }

  /** @internal */
  override redescribe(): void {
    this.#parent?.redescribe?.();
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'hidden') this.redescribe();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#parent = this.closest<HTMLElement>(OWNERS);
    // A viewer checks the tags inside it. Those that show a measure are in its shadow tree.
    const isOutside = () =>
      this.isConnected && !this.#parent && !(this.getRootNode() as ShadowRoot).host?.matches('protein-shader');
    if (!this.#parent) queueMicrotask(() => isOutside() && checkPlace(this));
    this.redescribe();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // One that moves along with its viewer keeps its place, since no new picture need follow.
    if (this.closest(OWNERS) !== this.#parent) this.clear?.();
    this.redescribe();
    this.#parent = null;
  }
}
