import type { Description } from '../../scene/description.js';
import type { Radius } from '../../scene/look.js';
import type { NamedPlace } from '../../scene/marks/places.js';
import type { ShapeMark } from '../../scene/marks/shape.js';
import { SHAPE_KINDS, type ShapeKind } from '../../scene/marks/shape-kinds.js';
import { CSS_COLOR, SIZE_KINDS } from '../attributes.js';
import { keyword, text } from '../values.js';
import { Child } from './child.js';
import { listedPlaces, namedPlaces } from './places.js';

/**
 * A plain shape that marks a pocket or an axis.
 * @tag protein-shape
 */
export class ProteinShapeElement extends Child {
  static {
    this.configure({
      ...SIZE_KINDS,
      kind: keyword(SHAPE_KINDS),
      at: text(),
      to: text(),
      points: text(),
      color: CSS_COLOR,
    });
  }

  declare kind: ShapeKind;
  /** The centre or the start: `x y z` or a selection. */
  declare at: string | undefined;
  /** The end, or where a hemisphere points: `x y z` or a selection. */
  declare to: string | undefined;
  /** The path of a tube or ribbon: places with commas between them. */
  declare points: string | undefined;
  declare radius: Radius | undefined;
  declare slices: number | undefined;
  declare stacks: number | undefined;
  /** A CSS colour. */
  declare color: string | undefined;
  declare opacity: number;

  /** @internal */
  override describe({ marks }: Description): void {
    const { entryId: id, hidden: isHidden, kind: shape, radius, slices, stacks, color, opacity } = this;
    const places = this.#places;
    const mark: ShapeMark = { kind: 'shape', id, isHidden, shape, places, radius, slices, stacks, color, opacity };
    marks.push(mark);
  }

  get #places(): NamedPlace[] {
    const { kind, at = '0 0 0', to, points } = this;
    const path = kind.endsWith('sphere') ? [] : listedPlaces('points', points);
    return path.length ? path : namedPlaces(kind === 'sphere' ? { at } : { at, to });
  }
}
