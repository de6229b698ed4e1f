import type { Description } from '../../scene/description.js';
import type { DistanceMark } from '../../scene/marks/distance.js';
import { CSS_COLOR } from '../attributes.js';
import { text } from '../values.js';
import { Measuring } from './measuring.js';
import { namedPlaces } from './places.js';

/**
 * A dashed line between two places, with its length.
 * @tag protein-distance
 */
export class ProteinDistanceElement extends Measuring {
  static {
    this.configure({ from: text(), to: text(), color: CSS_COLOR });
  }

  /** A selection, or `x y z`. */
  declare from: string | undefined;
  /** A selection, or `x y z`. */
  declare to: string | undefined;
  /** The line's CSS colour. */
  declare color: string | undefined;

  /** @internal */
  override describe({ marks }: Description): void {
    const { entryId: id, hidden: isHidden, from, to, color } = this;
    const mark: DistanceMark = { kind: 'distance', id, isHidden, places: namedPlaces({ from, to }), color };
    marks.push(mark);
  }
}
