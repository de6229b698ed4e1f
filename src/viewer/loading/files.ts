import type { Description, Entry, Id, LoadedFile } from '../../scene/description.js';
import type { Failures } from '../failures.js';
import type { Page, Reports } from '../page.js';
import { Player } from '../player.js';
import { Loader } from './loader.js';
import type { FileReader } from './open-file.js';
import { markReader, readStructureFile } from './readers.js';

/** What the files tell their owner, besides the reports that they pass on. */
export interface FilesOwner {
  onStart(): void;
  onContent(): void;
  /** Resolves when the scene has the present contents. */
  place(): Promise<void>;
  /** Resolves when the picture has them. */
  draw(): Promise<void>;
}

interface Slot {
  loader: Loader;
  player: Player;
  isStructure: boolean;
  /** Models a second. */
  play: number;
}

/** The bar moves in this many steps while files come; one more is left for making the picture. */
const PROGRESS_STEPS = 12;

/** A loader and a player for each entry of a description that has a source. */
export class Files {
  readonly #slots = new Map<Id, Slot>();
  #lastProgress?: number;

  constructor(
    private readonly page: Page,
    private readonly reports: Reports,
    private readonly failures: Failures,
    private readonly owner: FilesOwner,
  ) {}

  get contents(): Map<Id, LoadedFile> {
    return new Map([...this.#slots].flatMap(([id, { loader }]) => (loader.content ? [[id, loader.content]] : [])));
  }

  /** Whether a load is under way, or has yet to start. */
  get isDue(): boolean {
    return this.#loaders.some(({ isDue }) => isDue);
  }

  /** The loads under way. */
  get pending(): Promise<unknown>[] {
    return this.#loaders.flatMap(({ pending, arriving }) => pending ?? arriving ?? []);
  }

  /** Those of them that are still reading a structure. */
  get reading(): Promise<unknown>[] {
    return [...this.#slots.values()].flatMap(({ loader, isStructure }) => (isStructure && loader.reading) || []);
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

  /** Takes the sources of a description, and lets go of all others. */
  request({ structures, marks }: Description): void {
    const ids = new Set([...structures, ...marks].map(({ id }) => id));
    for (const [id, slot] of this.#slots) {
      if (ids.has(id)) continue;
      this.#slots.delete(id);
      slot.loader.suspend();
      slot.play = 0;
      slot.player.update();
      this.failures.clear(`file ${id}`);
    }
    for (const entry of structures) this.#request(entry, readStructureFile).play = entry.play ?? 0;
    for (const mark of marks) if (mark.source || this.#slots.has(mark.id)) this.#request(mark, markReader(mark));
  }

  /** Starts what has changed. With `isForced`, it waits neither for a page nor for the viewport. */
  update(isForced = false): void {
    if (!isForced && !this.page.isConnected) return;
    for (const loader of this.#loaders) loader.update(() => isForced || this.page.isNear);
  }

  /** Loads an entry's source at once. */
  load(id: Id): Promise<LoadedFile> {
    return this.#slots.get(id)!.loader.start();
  }

  /** Starts or stops playing, as things now stand. */
  play(): void {
    for (const { player } of this.#slots.values()) player.update();
  }

  suspend(): void {
    for (const loader of this.#loaders) loader.suspend();
    this.play();
  }

  #request(entry: Entry, read: FileReader): Slot {
    const slot = this.#slots.get(entry.id) ?? this.#createSlot(entry.id, read);
    this.#slots.set(entry.id, slot);
    slot.loader.request(entry);
    return slot;
  }

  #createSlot(id: Id, read: FileReader): Slot {
    const { page, reports, failures, owner } = this;
    const culprit = `file ${id}` as const;
    const loader = new Loader(read, {
      onStart: () => {
        this.#showProgress();
        owner.onStart();
      },
      onProgress: (loaded, total) => {
        this.#showProgress();
        reports.progress(id, loaded, total);
        // A trajectory plays as soon as it has a second frame.
        player.update();
      },
      onContent(content) {
        failures.clear(culprit);
        reports.content(id, content);
        owner.onContent();
      },
      place: owner.place,
      onLoad: (content, isNewFile) => {
        this.#showProgress();
        reports.change();
        reports.load(id, content, isNewFile);
      },
      onError: (error) => failures.add(culprit, error, id),
      onWarning: reports.warning,
      onModel: (model, isPlaying) => reports.model(id, model, isPlaying),
    });
    const player: Player = new Player(
      () => (slot.play && loader.canStep && !failures.get(culprit) && page.isVisible ? slot.play : 0),
      () => loader.step().then(owner.draw),
    );
    const slot: Slot = { loader, player, isStructure: read === readStructureFile, play: 0 };
    return slot;
  }

  /** Each step of the bar costs the page a layout and a frame. */
  #showProgress(): void {
    if (!Object.is(this.progress, this.#lastProgress)) this.reports.change();
    this.#lastProgress = this.progress;
  }
}
