import type { ReactiveController, ReactiveElement } from 'lit';
import type { StructureSource } from '../formats/structure/read.js';
import type { FileSource, LoadedFile, LoadOptions } from '../scene/description.js';

/** What `load` takes: an address or a file's content. */
export type Loadable = string | URL | Exclude<StructureSource, string>;

/** An address that the page gives. One that cannot be parsed is left for `fetch` to refuse. */
function urlSource(url: string | URL): FileSource {
  const link = document.createElement('a');
  link.href = `${url}`;
  return { address: { url: link.href } };
}

const sourceOf = (file: Loadable): FileSource =>
  typeof file === 'string' || file instanceof URL ? urlSource(file) : { data: file };

/** The source that each of these properties makes of its value. */
const SOURCES = new Map<PropertyKey, (value: never) => FileSource>([
  ['src', urlSource],
  ['pdbId', (pdbId) => ({ address: { pdbId } })],
  ['alphafoldId', (alphafoldId) => ({ address: { alphafoldId } })],
  ['data', (data) => ({ data })],
]);

/** Chooses a tag's file among its properties, its inline script and its calls of `load`. The last one set wins. */
export class FileChoice implements ReactiveController {
  /** What the viewer has made of the source, and whether its last try failed. */
  content?: LoadedFile;
  hasFailed = false;
  /** What `load` and playing have put in place of the attributes. */
  overrides: LoadOptions = {};
  trajectory?: FileSource;

  /** By the name of what set each, in the order that they were set. */
  readonly #sources = new Map<PropertyKey, FileSource>();
  #inlineText?: string;
  #observer?: MutationObserver;

  constructor(
    private readonly element: ReactiveElement,
    /** Matches the child that may hold a file's text. */
    private readonly script: string,
    private readonly onChange: () => void,
  ) {
    element.addController(this);
  }

  get source(): FileSource | undefined {
    this.#readInline();
    return this.#winner;
  }

  get #winner(): FileSource | undefined {
    return [...this.#sources.values()].pop();
  }

  hostConnected(): void {
    const { ownerDocument } = this.element;
    this.#observer ??= new MutationObserver(this.#readInline);
    this.#observer.observe(this.element, { childList: true, characterData: true, subtree: true });
    if (ownerDocument.readyState === 'loading') {
      ownerDocument.addEventListener('DOMContentLoaded', this.#readInline, { once: true });
    }
    this.#readInline();
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
  }

  /** Hears of a write to any property of the tag, also of the value that it had. */
  write(name: PropertyKey, value: unknown, isNew: boolean): void {
    const toSource = SOURCES.get(name);
    if (toSource) {
      // The observer may not yet have told of a script that changed before this.
      if (this.element.hasUpdated) this.#readInline();
      const holds = this.#sources.get(name) === this.#winner && !this.hasFailed;
      if (isNew || !holds) this.#set(name, value === undefined ? undefined : toSource(value as never));
    } else if (name === 'trajectory') {
      if (!isNew && !this.hasFailed && this.trajectory) return;
      this.trajectory = value === undefined ? undefined : sourceOf(value as Loadable);
      // The frame that playing had reached belongs to the last trajectory.
      delete this.overrides.model;
      this.onChange();
    } else if (name in this.overrides) {
      delete this.overrides[name as keyof LoadOptions];
      this.onChange();
    }
  }

  load(file: Loadable, options?: LoadOptions): void {
    this.#readInline();
    this.#set('load', sourceOf(file));
    this.overrides = { ...options };
  }

  /** Without a source, the one that was set before it wins again. */
  #set(name: PropertyKey, source?: FileSource): void {
    const old = this.#winner;
    this.#sources.delete(name);
    if (source) {
      this.#sources.delete('load');
      this.#sources.set(name, source);
    }
    if (this.#winner === old) return;
    this.overrides = {};
    this.onChange();
  }

  readonly #readInline = (): void => {
    const { element } = this;
    const script = element.querySelector(`:scope > ${this.script}`);
    // The page's parser may be in the middle of the text.
    if (element.ownerDocument.readyState === 'loading' && !script?.nextSibling && !element.nextSibling) return;
    const data = script?.textContent ?? undefined;
    if (data === this.#inlineText) return;
    this.#inlineText = data;
    this.#set('script', data === undefined ? undefined : { data });
  };
}
