import type { Scene } from '../../scene/drawable.js';
import { Pinned } from './pinned.js';

/** A child that shows a measured value, and gives it to scripts. */
export abstract class Measuring extends Pinned {
  #value: number | null = null;

  /** In ångströms or degrees, with IUPAC's sign for a dihedral; `null` while there is nothing to measure. */
  get value(): number | null {
    return this.#value;
  }

  /** @internal */
  override showScene(scene: Scene): void {
    super.showScene(scene);
    this.#value = (scene.results.get(this.entryId) as number | undefined) ?? null;
  }
}
