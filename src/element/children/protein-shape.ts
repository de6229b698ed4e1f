import type { Radius } from '../../scene/look.js';
import { SHAPE_KINDS, type ShapeKind } from '../../scene/marker-shapes.js';
import type { Marker } from '../../scene/script.js';
import { SIZE_KINDS } from '../attributes.js';
import { isCssColor } from '../css-color.js';
import { keyword, text, type Kind } from '../values.js';
import { Child } from './child.js';

export const COLOR_KIND: Kind = {
  parse: (value) => (isCssColor(String(value)) ? String(value) : undefined),
  allowed: 'a CSS colour',
};

type ShapeValues = Omit<Marker, 'places'> & Record<'at' | 'to' | 'points', string>;

/**
 * A plain shape that marks a pocket or an axis.
 * @tag protein-shape
 */
export class ProteinShapeElement extends Child<ShapeValues> {
  static {
    this.configure({
      ...SIZE_KINDS,
      kind: keyword(SHAPE_KINDS),
      at: text(),
      to: text(),
      points: text(),
      color: COLOR_KIND,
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
  get marker(): Marker {
    const { kind, at = '0 0 0', to, points } = this;
    const places: Marker['places'] = [['at', at]];
    if (to && kind !== 'sphere') places.push(['to', to]);
    const path = points?.split(',').filter((point) => point.trim());
    const isRound = kind.endsWith('sphere');
    return { ...this.values, kind, places: path?.length && !isRound ? path.map((point) => ['points', point]) : places };
  }
}
