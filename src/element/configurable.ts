import { LitElement, type CSSResult } from 'lit';
import { onDemand } from '../base/on-demand.js';
import { emit, emitError, type ProteinShaderEventMap } from './events.js';
import type { FileChoice } from './file-choice.js';
import { setStyles } from './set-styles.js';
import type { Kind } from './values.js';

/** The longest value that a warning quotes. */
const MAX_QUOTE = 120;

const attributeOf = (property: string): string => property.replace(/[A-Z]/g, '-$&').toLowerCase();

let lastId = 0;

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging -- the interface only types the events */
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- it has to repeat the parameters of the class
export interface Configurable<Values extends object> {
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
export abstract class Configurable<Values extends object> extends LitElement {
  /**
   * The properties that are set, and to something allowed.
   * @internal
   */
  readonly values: Partial<Values> = {};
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
  #lacksPart = false;

  /**
   * Makes a property and an attribute of each kind.
   * @internal
   */
  protected static configure(kinds: Record<string, Kind>, propertyOnly?: string): void {
    const prototype = this.prototype as Configurable<Record<string, unknown>>;
    const properties: Record<string, object> = {};
    for (const [name, kind] of Object.entries(kinds)) {
      const attribute = attributeOf(name);
      properties[name] = { attribute: name !== propertyOnly && attribute, noAccessor: true };
      Object.defineProperty(prototype, name, {
        configurable: true,
        get(this: typeof prototype) {
          return this.read(name) ?? kind.fallback;
        },
        set(this: typeof prototype, given: unknown) {
          const isUnset = given == null || (given === '' && !kind.takesBlank);
          const value = isUnset ? undefined : kind.parse(given);
          if (!isUnset && value === undefined) this.warn(attribute, String(given), `it must be ${kind.allowed}.`);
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
    setStyles(this);
  }

  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const { shadowRootOptions, elementStyles } = this.constructor as typeof LitElement;
    const root = this.shadowRoot ?? this.attachShadow(shadowRootOptions);
    setStyles(this, elementStyles as CSSResult[]);
    return root;
  }

  /**
   * Fires `warning`, once the element is on a page where someone can hear it.
   * @internal
   */
  warn(attribute: string, value: string, cause: string): void {
    const quote = value.length > MAX_QUOTE ? `${value.slice(0, MAX_QUOTE)}…` : value;
    const message = `${attribute}="${quote}": ${cause}`;
    void this.updateComplete.then(() => emit(this, 'warning', { message, attribute, value }));
  }

  /**
   * Awaits the `import()` of what a tag shows outside the picture. If that fails, it gives nothing and fires `error`,
   * on the viewer if it is in one.
   * @internal
   */
  protected async fetchPart<Module>(what: string, imported: Promise<Module>): Promise<Module | undefined> {
    try {
      return await onDemand(what, imported);
    } catch (error) {
      if (!this.#lacksPart) emitError(this.closest('protein-shader') ?? this, error as Error);
      this.#lacksPart = true;
      return undefined;
    }
  }

  /** @internal */
  protected read(name: keyof Values): unknown {
    return this.values[name];
  }

  /**
   * Hears every write at once, also of the value that the property had.
   * @internal
   */
  protected changed(name: keyof Values, isNew: boolean): void {
    this.file?.write(name, this.values[name], isNew);
    if (!isNew) return;
    this.redescribe();
    this.requestUpdate();
  }

  /**
   * Says that the viewer's description is out of date.
   * @internal
   */
  protected abstract redescribe(): void;
}
