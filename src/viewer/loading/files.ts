import type { Description } from '../../description/description.js';
import type { Id, StructureEntry } from '../../description/entries.js';
import type { Mark } from '../../description/tags.js';
import type { LoadedFile } from '../../scene/members/loaded-file.js';
import type { Context } from '../context.js';
import { Loader } from './loader.js';
import type { ReadThrough, SourceReader } from './open-file.js';
import { Player } from './player.js';
import { markReader, readStructureFile } from './readers.js';

interface Slot {
  loader: Loader;
  player: Player;
  entry: StructureEntry | Mark;
}

/** The bar moves in this many steps while files come; one more is left for making the picture. */
const PROGRESS_STEPS = 12;

/** Models a second. */
const rateOf = (entry?: Slot['entry']) => (entry?.type === 'structure' && entry.play) || 0;

/** A loader and a player for each entry of a description that has a source. */
export class Files {
  /** Whoever shares files among several viewers sets this. */
  readThrough: ReadThrough = (read, _, source, options) => read(source, options);

  readonly #slots = new Map<Id, Slot>();
  #revision = 0;
  #shownProgress?: number;
  /** When playing began. It counts only while the clock is set. */
  #playStart = 0;

  constructor(private readonly context: Context) {}

  /** Rises when a load has ended, or another model is on show. */
  get revision(): number {
    return this.#revision;
  }

  get contents(): Map<Id, LoadedFile> {
    return new Map([...this.#slots].flatMap(([id, { loader }]) => (loader.content ? [[id, loader.content]] : [])));
  }

  /** Whether a load is under way, or has yet to start. */
  get isDue(): boolean {
    return this.#loaders.some(({ isDue }) => isDue);
  }

  get isFetching(): boolean {
    return this.#loaders.some(({ isFetching }) => isFetching);
  }

  get isPlaying(): boolean {
    return [...this.#slots.values()].some(({ entry, loader }) => rateOf(entry) && loader.playedModel);
  }

  /** The loads under way. */
  get pending(): Promise<unknown>[] {
    return this.#loaders.flatMap(({ pending }) => pending ?? []);
  }

  /** The structures whose files have yet to come. */
  get fetching(): Id[] {
    return [...this.#slots].flatMap(([id, { loader, entry }]) =>
      entry.type === 'structure' && loader.isFetching ? id : [],
    );
  }

  /** The share of all files that has come, `NaN` if that is not known, or `undefined` while none is being read. */
  get progress(): number | undefined {
    const shares = this.#loaders.flatMap(({ progress }) => progress ?? []);
    if (!shares.length) return undefined;
    const mean = shares.reduce((sum, share) => sum + share) / shares.length;
    return Math.floor(mean * PROGRESS_STEPS) / (PROGRESS_STEPS + 1);
  }

  get #loaders(): Loader[] {
    return [...this.#slots.values()].map(({ loader }) => loader);
  }

  /** The loads that are still reading a structure; `withFetching`, also those that wait for their file. */
  reading(withFetching: boolean): Promise<unknown>[] {
    return [...this.#slots.values()].flatMap(
      ({ loader, entry }) =>
        (entry.type === 'structure' && (withFetching || !loader.isFetching) && loader.reading) || [],
    );
  }

  loaderOf(id: Id): Loader | undefined {
    return this.#slots.get(id)?.loader;
  }

  /** The error of a load that has left an earlier content on show. With `isAny`, also of one that has left none. */
  failure(isAny: boolean): Error | undefined {
    const slots = [...this.#slots.values()].filter(({ entry, loader }) => !entry.isHidden && (isAny || loader.content));
    return slots.find(({ loader }) => loader.failure)?.loader.failure;
  }

  /** What another viewer of the same tags has read is not read again. */
  borrowFrom(lender: Files): void {
    this.readThrough = async (read, { id }, source, options) =>
      lender.loaderOf(id)?.content?.origin.file ?? read(source, options);
  }

  /** Takes the sources of a description, and lets go of all others. In a new step, playing starts afresh. */
  request({ structures, marks }: Description, isNewStep: boolean): void {
    const { clock, failures } = this.context;
    if (isNewStep) this.#playStart = clock.isRunning ? 0 : clock.now;
    const entries = [...structures, ...marks.filter(({ id, source }) => source || this.#slots.has(id))];
    for (const [id, { loader, player }] of this.#slots) {
      if (entries.some((entry) => entry.id === id)) continue;
      this.#slots.delete(id);
      loader.suspend();
      player.update();
      failures.clear(`file ${id}`);
    }
    for (const entry of entries) {
      const slot = { ...(this.#slots.get(entry.id) ?? this.#createSlot(entry)), entry };
      this.#slots.set(entry.id, slot);
      if (isNewStep) slot.loader.rewind();
      slot.loader.request(entry);
    }
  }

  /** Starts what has changed. With `isForced`, it waits neither for a page nor for the viewport. */
  update(isForced = false): void {
    const { page, reports } = this.context;
    for (const { loader, player } of isForced || page.isConnected ? this.#slots.values() : []) {
      loader.update(isForced);
      player.update();
    }
    // Each step of the bar costs the page a layout and a frame.
    if (!Object.is(this.progress, this.#shownProgress)) reports.change();
    this.#shownProgress = this.progress;
  }

  /** Shows the models that playing has reached by the time of a clock that is set. */
  async followClock(): Promise<void> {
    for (const { loader, entry } of this.#slots.values()) {
      const steps = Math.floor(((this.context.clock.now - this.#playStart) * rateOf(entry)) / 1000);
      if (rateOf(entry) && loader.canStep) await loader.step(steps, entry.options?.model ?? 1);
    }
  }

  suspend(): void {
    for (const { loader, player } of this.#slots.values()) {
      loader.suspend();
      player.update();
    }
  }

  #createSlot(entry: Slot['entry']): Omit<Slot, 'entry'> {
    const { page, reports, failures, clock, onChange, drawn } = this.context;
    const { id } = entry;
    const reader = entry.type === 'structure' ? readStructureFile : markReader(entry);
    const read: SourceReader = (...inputs) => this.readThrough(reader, this.#slots.get(id)!.entry, ...inputs);
    const loader = new Loader(id, read, this.context, () => {
      this.#revision++;
      reports.change();
      onChange();
    });
    const player = new Player(
      clock,
      () => (loader.canStep && !failures.get(`file ${id}`) && page.isVisible ? rateOf(this.#slots.get(id)?.entry) : 0),
      () => loader.step().then(drawn),
    );
    return { loader, player };
  }
}
