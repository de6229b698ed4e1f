import { isSame } from '../../base/same.js';
import type { Description } from '../../description/description.js';
import type { Id } from '../../description/entries.js';
import type { Scene } from '../../scene/scene.js';
import type { Files } from './files.js';

/**
 * Decides which structures a scene waits for. The first picture waits for all, and so does a new structure of the
 * viewer's own, so that they are shown together. Otherwise a scene is built without the children that are still coming.
 */
export class Latecomers {
  /** Those that the last build went without. */
  #ids: Id[] = [];

  constructor(
    private readonly files: Files,
    private readonly shown: () => Scene | undefined,
  ) {}

  /** Whether one of them has come or failed since. */
  get haveChanged(): boolean {
    return this.#ids.length > 0 && !isSame(this.#ids, this.files.fetching);
  }

  /** Resolves when a scene can be built, which also takes what `others` waits for. */
  async whenReady(others: () => Promise<unknown>): Promise<void> {
    const { files } = this;
    let waitsForAll = false;
    const awaited = () => {
      const scene = this.shown();
      waitsForAll ||= !scene?.members.length || files.fetching.includes(scene.description.structures[0].id);
      return files.reading(waitsForAll);
    };
    do await Promise.all([...awaited(), others()]);
    while (awaited().length);
  }

  /** A latecomer keeps its last entry, so that the selections that came with a new file are not tried on the old one. */
  without(description: Description): { description: Description; isQuiet?: boolean } {
    const ids = (this.#ids = this.files.fetching);
    if (!ids.length) return { description };
    const last = this.shown()?.description.structures;
    const structures = description.structures.map(
      (entry) => (ids.includes(entry.id) && !entry.isHidden && last?.find(({ id }) => id === entry.id)) || entry,
    );
    return { description: { ...description, structures }, isQuiet: true };
  }
}
