import { readStructure, type ReadOptions } from '../../formats/read.js';
import type { Structure } from '../../structure/structure.js';
import { inSlices } from '../../structure/work.js';
import { emit } from '../events.js';
import type { ProteinShaderElement } from '../protein-shader.js';
import { sharedDownload } from '../shared-downloads.js';
import type { Source } from '../sources.js';

/** For one call of `load`, in place of the attributes of the same names. */
export type LoadOptions = Pick<ReadOptions, 'format' | 'model' | 'assembly' | 'secondaryStructure'>;

/** The bar moves in this many steps while the file comes; one more is left for making the picture. */
const PROGRESS_STEPS = 12;

/** Turns the element's sources and their options into its structure. The source that was set last wins. */
export class Loader {
  structure: Structure | null = null;
  /** What the structure is of. It stays the same object from model to model, and so the camera holds still. */
  subject?: { source: Source; assembly?: string };
  /** The share of the file that has come, `NaN` if that is not known, or `undefined` while no file is being read. */
  progress?: number;
  /** Settles, and never rejects, when the load under way has ended. */
  pending?: Promise<unknown>;

  /** By the name of what set each, in the order that they were set. */
  readonly #sources = new Map<string, Source>();
  /** What `load` and `play` put in place of the attributes. */
  #overrides: LoadOptions = {};
  /** The winning source, as it reads with no options. */
  #file?: Structure;
  #controller = new AbortController();
  #isStale = false;

  constructor(readonly host: ProteinShaderElement) {}

  get options(): LoadOptions {
    const { format, model, assembly, secondaryStructure } = this.host.values;
    return { format, model, assembly, secondaryStructure, ...this.#overrides };
  }

  /** Whether a load is under way, or has yet to start. */
  get isDue(): boolean {
    return !!this.pending || this.#isStale;
  }

  get #source(): Source | undefined {
    return [...this.#sources.values()].pop();
  }

  /** Whether the source of this name has won and not failed, so that there is no point in setting it again. */
  holds(name: string): boolean {
    return this.#sources.get(name) === this.#source && !this.host.errors.has(this);
  }

  /** Without a source, the one that was set before it wins again. */
  setSource(name: string, source?: Source): void {
    const old = this.#source;
    this.#sources.delete(name);
    if (source) {
      this.#sources.delete('load');
      this.#sources.set(name, source);
    }
    if (this.#source === old) return;
    this.#overrides = {};
    this.#invalidate(true);
  }

  /** Hears of a write to the attribute of an option, which takes over from `load` and `play`. */
  setOption(name: keyof LoadOptions, isNew: boolean): void {
    if (!isNew && !(name in this.#overrides)) return;
    delete this.#overrides[name];
    if (this.#source) this.#invalidate(name === 'format');
  }

  /** Starts what has changed. A lazy download waits for the viewport unless it is `forced`. */
  update(forced = false): void {
    const { host } = this;
    const source = this.#source;
    if (!this.#isStale || this.pending) return;
    const isLazy = source?.address && !this.#file && host.loading === 'lazy';
    if (!forced && (!host.isConnected || (isLazy && !host.viewport.isNear))) return;
    if (source) return void this.#start(source);
    this.#isStale = false;
    this.subject = undefined;
    this.#show(null);
    host.report(this);
  }

  load(source: Source, options?: LoadOptions): Promise<Structure> {
    this.setSource('load', source);
    this.#overrides = { ...options };
    return this.#start(source);
  }

  /** Moves on for `play`, which is no new load and fires no event. A model that cannot be built is passed over. */
  async showNextModel(): Promise<void> {
    const shown = this.structure!;
    const model = (this.host.model % shown.modelCount) + 1;
    const structure = await inSlices(shown.variant({ ...this.options, model })).catch(() => shown);
    if (this.isDue || shown !== this.structure) return;
    this.#overrides.model = model;
    this.#show(structure);
  }

  /** Stops a load, to take it up again when the element is back on a page, and lets go of a shared download. */
  suspend(): void {
    this.#isStale = this.isDue;
    this.#controller.abort();
    this.#controller = new AbortController();
    this.pending = this.progress = undefined;
  }

  #invalidate(isNewFile: boolean): void {
    if (isNewFile) {
      this.suspend();
      this.#file = undefined;
    }
    this.#isStale = true;
    this.host.requestUpdate();
  }

  #show(structure: Structure | null): void {
    this.structure = structure;
    this.host.director.restage();
  }

  #start(source: Source): Promise<Structure> {
    const { host } = this;
    const { signal } = this.#controller;
    const isNewFile = source !== this.subject?.source;
    const end = (error?: Error) => {
      signal.throwIfAborted();
      this.pending = this.progress = undefined;
      host.report(this, error);
    };
    const result = this.#open(source, signal).then(
      (structure) => {
        end();
        if (isNewFile) for (const message of structure.warnings) emit(host, 'warning', { message });
        emit(host, 'load', { structure });
        return structure;
      },
      (error: Error) => {
        // No option can mend a file that could not be read.
        if (!signal.aborted && !this.#file) this.#isStale = false;
        end(error);
        throw error;
      },
    );
    this.pending = result.catch(() => {});
    return result;
  }

  async #open(source: Source, signal: AbortSignal): Promise<Structure> {
    const { director, stage } = this.host;
    // No listener runs before the load is known to be pending.
    await undefined;
    signal.throwIfAborted();
    const file = this.#file ?? (await this.#read(source, signal));
    signal.throwIfAborted();
    this.#file = file;
    // An option that changes from here on takes another round.
    this.#isStale = false;
    const { model = 1, assembly, secondaryStructure = 'auto' } = this.options;
    const isPlain = +model === 1 && !assembly && secondaryStructure === 'auto';
    const structure = isPlain ? file : await inSlices(file.variant(this.options), signal);
    signal.throwIfAborted();
    if (source !== this.subject?.source || assembly !== this.subject.assembly) this.subject = { source, assembly };
    this.#show(structure);
    // The camera is in place before `load` fires, so that a listener can move it.
    await director.build();
    if (this.host.viewport.isVisible) void stage.flush();
    return structure;
  }

  #read({ address, data }: Source, signal: AbortSignal): Promise<Structure> {
    const { host } = this;
    const show = (progress: number) => {
      // Each step costs the page a layout and a frame.
      const step = Math.floor(progress * PROGRESS_STEPS) / (PROGRESS_STEPS + 1);
      if (!Object.is(step, this.progress)) host.requestUpdate();
      this.progress = step;
    };
    const onProgress = (loaded: number, total: number) => {
      show(total ? loaded / total : NaN);
      emit(host, 'progress', { loaded, total });
    };
    show(NaN);
    const options = { format: this.options.format, signal, onProgress };
    const file = address ? sharedDownload(address, options) : readStructure(data!, options);
    // In a task of its own, since this one may already have run the whole script and laid out the page.
    setTimeout(() => signal.aborted || host.stage.warmUp());
    return file;
  }
}
