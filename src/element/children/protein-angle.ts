import type { Description } from '../../scene/description.js';
import type { AngleMark } from '../../scene/marks/angle.js';
import { CSS_COLOR } from '../attributes.js';
import { text } from '../values.js';
import { Measuring } from './measuring.js';
import { listedPlaces } from './places.js';

/**
 * The angle between three places, or the dihedral of four, as an arc with its value.
 * @tag protein-angle
 */
export class ProteinAngleElement extends Measuring {
  static {
    this.configure({ points: text(), color: CSS_COLOR });
  }

  /** Selections or `x y z`, with commas between them. */
  declare points: string | undefined;
  /** The lines' CSS colour. */
  declare color: string | undefined;

  /** @internal */
  override describe({ marks }: Description): void {
    const { entryId: id, hidden: isHidden, points, color } = this;
    const mark: AngleMark = { kind: 'angle', id, isHidden, places: listedPlaces('points', points), color };
    marks.push(mark);
  }
}
