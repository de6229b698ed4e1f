import type { Description } from '../../scene/description.js';
import type { Scene } from '../../scene/drawable.js';
import type { AngleMark } from '../../scene/marks/angle.js';
import { CSS_COLOR } from '../attributes.js';
import { text } from '../values.js';
import { Pinned } from './pinned.js';
import { listedPlaces } from './places.js';

/**
 * The angle between three places, or the dihedral of four, as an arc with its value.
 * @tag protein-angle
 */
export class ProteinAngleElement extends Pinned {
  static {
    this.configure({ points: text(), color: CSS_COLOR });
  }

  /** Selections or `x y z`, with commas between them. */
  declare points: string | undefined;
  /** The lines' CSS colour. */
  declare color: string | undefined;

  #value: number | null = null;

  /** In degrees, with IUPAC's sign for a dihedral; `null` while there is nothing to measure. */
  get value(): number | null {
    return this.#value;
  }

  /** @internal */
  override describe({ marks }: Description): void {
    const { entryId: id, hidden: isHidden, points, color } = this;
    const mark: AngleMark = { kind: 'angle', id, isHidden, places: listedPlaces('points', points), color };
    marks.push(mark);
  }

  /** @internal */
  override showScene(scene: Scene): void {
    super.showScene(scene);
    this.#value = (scene.results.get(this.entryId) as number | undefined) ?? null;
  }
}
