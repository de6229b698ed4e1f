import { LitElement, type CSSResult } from 'lit';
import { onDemand } from '../base/on-demand.js';
import type { Tag } from '../description/tags.js';
import { attributeOf, readValue, type Attributes, type Values, type Warning } from '../description/values.js';
import { isCssColor } from './css-color.js';
import { emit, emitError, type ProteinShaderEventMap } from './events.js';
import type { FileChoice } from './file-choice.js';
import { setStyles } from './set-styles.js';

let lastId = 0;

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the interface only types the events */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- it has to repeat the parameters of the class
export interface Configurable<Own extends Attributes = Attributes> {
  addEventListener<Type extends keyof ProteinShaderEventMap>(
    type: Type,
    listener: (this: this, event: ProteinShaderEventMap[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void;
  removeEventListener<Type extends keyof ProteinShaderEventMap>(
    type: Type,
    listener: (this: this, event: ProteinShaderEventMap[Type]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  removeEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | EventListenerOptions,
  ): void;
}

/** An element whose properties take a typed value or its attribute's text, and warn of any other. */
export abstract class Configurable<Own extends Attributes = Attributes> extends LitElement {
  /**
   * The properties that are set, and to something allowed.
   * @internal
   */
  readonly values: Values<Own> = {};
  /**
   * The id of its entry in a description.
   * @internal
   */
  readonly entryId = ++lastId;
  /**
   * Only on a tag that reads a file.
   * @internal
   */
  readonly file?: FileChoice;
  #addedStyles: CSSResult[] = [];
  #lacksPart = false;

  /**
   * Makes a property of each kind, and an attribute of each but `data`.
   * @internal
   */
  protected static configure(attributes: Attributes): void {
    const prototype = this.prototype as Configurable;
    const properties: Record<string, object> = {};
    for (const [name, kind] of Object.entries(attributes)) {
      properties[name] = { attribute: name !== 'data' && attributeOf(name), noAccessor: true };
      Object.defineProperty(prototype, name, {
        configurable: true,
        get(this: typeof prototype) {
          return this.read(name) ?? kind.fallback;
        },
        set(this: typeof prototype, given: unknown) {
          const { value, warning } = readValue(name, kind, given, isCssColor);
          if (warning) this.warn(warning);
          const old = this.values[name];
          if (value === undefined) delete this.values[name];
          else this.values[name] = value;
          this.changed(name, old !== value);
        },
      });
    }
    this.properties = properties as typeof this.properties;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // Lit holds back the properties that were set before the definition until the first update. Any later than this,
    // they would overwrite newer values.
    if (!this.hasUpdated) this.performUpdate();
  }

  /** @internal */
  adoptedCallback(): void {
    if (this.shadowRoot) this.addStyles(...this.#addedStyles);
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    this.addStyles(...this.#addedStyles);
    return this.shadowRoot!;
  }

  /**
   * Gives it these styles after those of its class, in place of any that were added before.
   * @internal
   */
  addStyles(...styles: CSSResult[]): void {
    const { shadowRootOptions, elementStyles } = this.constructor as typeof LitElement;
    if (!this.shadowRoot) this.attachShadow(shadowRootOptions);
    this.#addedStyles = styles;
    setStyles(this, [...(elementStyles as CSSResult[]), ...styles]);
  }

  /**
   * Brings its shadow tree up to date at once.
   * @internal
   */
  updateNow(): void {
    if (this.hasUpdated) this.performUpdate();
  }

  /** @internal */
  toTag(): Tag<Own> {
    return { id: this.entryId, values: this.values, source: this.file?.source, options: this.file?.options };
  }

  /**
   * Fires `warning`. One about an attribute waits until the element is on a page, where someone can hear it.
   * @internal
   */
  warn(warning: Warning): void {
    if (warning.attribute) void this.updateComplete.then(() => emit(this, 'warning', warning));
    else emit(this, 'warning', warning);
  }

  /**
   * Awaits the `import()` of what a tag shows outside the picture. If that fails, it gives nothing, and the viewer that
   * it is in, or else the tag itself, fires `error`.
   * @internal
   */
  protected async fetchPart<Module>(what: string, imported: Promise<Module>): Promise<Module | undefined> {
    try {
      return await onDemand(what, imported);
    } catch (error) {
      const viewer = this.closest('protein-shader')?.viewer;
      if (viewer) viewer.failures.add(`part ${what}`, error as Error);
      else if (!this.#lacksPart) emitError(this, error as Error);
      this.#lacksPart = true;
      return undefined;
    }
  }

  /** @internal */
  protected read(name: keyof Own): unknown {
    return (name === 'model' ? this.file?.model : undefined) ?? this.values[name];
  }

  /**
   * Hears every write at once, also of the value that the property had.
   * @internal
   */
  protected changed(name: keyof Own, isNew: boolean): void {
    this.file?.write(name, this.values[name], isNew);
    if (isNew) this.redescribe();
  }

  /**
   * Says that the viewer's description is out of date.
   * @internal
   */
  abstract redescribe(): void;
}
