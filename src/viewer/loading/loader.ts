import { isSame } from '../../base/same.js';
import type { Entry, FileOptions, FileSource, LoadedFile } from '../../scene/description.js';
import type { FileReader, Opened, OpenFile, Warn } from './open-file.js';

/** What a loader tells its owner. */
export interface LoaderOwner {
  onStart(): void;
  onProgress(loaded: number, total: number): void;
  onContent(content?: LoadedFile): void;
  /** Resolves when the new content is in the scene. */
  place(): Promise<void>;
  onLoad(content: LoadedFile, isNewFile: boolean): void;
  onError(error: Error): void;
  onWarning: Warn;
  onModel(model: number, isPlaying: boolean): void;
}

/** Keeps the content of one entry up with its source and options. A failure leaves the last content in place. */
export class Loader {
  content?: LoadedFile;
  /** The share of the file that has come, `NaN` if that is not known, or `undefined` while no file is being read. */
  progress?: number;
  /** Settles when the load under way has its content, and when it has ended. Neither rejects. */
  reading?: Promise<unknown>;
  pending?: Promise<unknown>;
  /** Settles when the rest of a trajectory has come. Its first frames can be shown and played until then. */
  arriving?: Promise<unknown>;

  #source?: FileSource;
  #options: FileOptions = {};
  #isLazy = false;
  #file?: OpenFile;
  #subject?: { source: FileSource; trajectory?: FileSource; assembly?: string };
  #controller = new AbortController();
  #isStale = false;

  constructor(
    private readonly read: FileReader,
    private readonly owner: LoaderOwner,
  ) {}

  /** Whether a load is under way, or has yet to start. */
  get isDue(): boolean {
    return !!this.pending || this.#isStale;
  }

  /** Whether there is another model to step to. */
  get canStep(): boolean {
    const structures = this.content?.structures ?? [];
    return structures.length === 1 && structures[0].modelCount > 1 && !this.isDue;
  }

  /** Takes what is wanted from now on. `update` starts on it. */
  request({ source, options = {}, isLazy = false }: Entry): void {
    const { format, trajectory } = this.#options;
    if (source !== this.#source || (source && (options.format !== format || options.trajectory !== trajectory))) {
      this.suspend();
      this.#file = undefined;
      this.#isStale = true;
    } else if (source && !isSame(options, this.#options)) this.#isStale = true;
    this.#source = source;
    this.#options = options;
    this.#isLazy = isLazy;
  }

  /** Starts what has changed. A lazy download waits until the box `isNear` the viewport. */
  update(isNear: () => boolean): void {
    if (!this.#isStale || this.pending) return;
    if (!this.#source) {
      this.#isStale = false;
      this.#subject = undefined;
      this.#show(undefined);
    } else if (!this.#isLazy || !this.#source.address || this.#file || isNear()) void this.start();
  }

  /** Loads the source at once. Rejects with the failure, or with an `AbortError` if the source is replaced. */
  start(): Promise<LoadedFile> {
    const source = this.#source!;
    const { signal } = this.#controller;
    const isNewFile = !this.#isSubject(source);
    const lastModel = this.content?.model;
    const end = () => {
      signal.throwIfAborted();
      this.pending = this.reading = this.progress = undefined;
    };
    const opened = this.#open(source, signal);
    const result = opened.then(
      async (content) => {
        if (!signal.aborted) this.reading = undefined;
        // The camera is in place before the load is reported, so that a listener can move it.
        await this.owner.place();
        end();
        if (content.failure) this.owner.onError(content.failure);
        if (isNewFile && content.rest) await this.#awaitRest(content.rest, signal);
        this.owner.onLoad(this.content ?? content, isNewFile);
        if (!isNewFile && content.model !== lastModel && content.model !== 'all')
          this.owner.onModel(content.model, false);
        return content;
      },
      (error: Error) => {
        // No option can mend a file that could not be read.
        if (!signal.aborted && !this.#file) this.#isStale = false;
        end();
        // This ends the download of its trajectory.
        if (!this.#file) this.suspend();
        this.owner.onError(error);
        throw error;
      },
    );
    this.reading = opened.catch(() => {});
    this.pending = result.catch(() => {});
    return result;
  }

  /** Moves on to the next model, which is no new load. A model that cannot be built is passed over. */
  async step(): Promise<void> {
    const shown = this.content!;
    const model = (+shown.model % shown.structures[0].modelCount) + 1;
    const options = { ...this.#options, model };
    const next = await this.#file!(options).catch(() => shown);
    if (this.isDue || shown !== this.content) return;
    this.#options = options;
    this.#show({ ...next, model, subject: shown.subject });
    this.owner.onModel(model, true);
  }

  /** Stops a load, to take it up again at the next `update`, and lets go of a shared download. */
  suspend(): void {
    this.#isStale = this.isDue || !!this.arriving;
    // A trajectory may be cut off, and then has to be read again.
    if (this.#isStale && this.#options.trajectory) this.#file = this.#subject = this.arriving = undefined;
    this.#controller.abort();
    this.#controller = new AbortController();
    this.pending = this.reading = this.progress = undefined;
  }

  #isSubject(source: FileSource): boolean {
    return source === this.#subject?.source && this.#options.trajectory === this.#subject.trajectory;
  }

  async #awaitRest(rest: Promise<unknown>, signal: AbortSignal): Promise<void> {
    await (this.arriving = rest);
    signal.throwIfAborted();
    this.arriving = this.progress = undefined;
  }

  #show(content: LoadedFile | undefined): void {
    this.content = content;
    this.owner.onContent(content);
  }

  async #open(source: FileSource, signal: AbortSignal): Promise<LoadedFile & Opened> {
    // No listener runs before the load is known to be pending.
    await undefined;
    signal.throwIfAborted();
    const file = this.#file ?? (await this.#read(source, signal));
    signal.throwIfAborted();
    this.#file = file;
    // An option that changes from here on takes another round.
    this.#isStale = false;
    const { assembly, trajectory, model = 1 } = this.#options;
    const opened = await file(this.#options, signal);
    signal.throwIfAborted();
    const subject =
      this.#isSubject(source) && assembly === this.#subject!.assembly
        ? this.#subject!
        : { source, trajectory, assembly };
    this.#subject = subject;
    const content = { ...opened, model, subject };
    this.#show(content);
    return content;
  }

  #read(source: FileSource, signal: AbortSignal): Promise<OpenFile> {
    const onProgress = (loaded: number, total: number) => {
      this.progress = total ? loaded / total : NaN;
      this.owner.onProgress(loaded, total);
    };
    this.progress = NaN;
    const { format, trajectory } = this.#options;
    const file = this.read(source, { format, trajectory, signal, onProgress, warn: this.owner.onWarning });
    this.owner.onStart();
    return file;
  }
}
