import { IDENTITY } from '../../math/matrix.js';
import type { Color } from '../colors/color.js';
import { plainPaint } from '../colors/paint.js';
import type { Drawing, Shape } from '../drawable.js';
import type { Draft } from './mark-type.js';

/** Shapes in one colour, or bare paper without one, in the scene's shading. */
export function plainDrawing(
  { description, selector }: Draft,
  shapes: Shape[],
  color?: string | Color,
  opacity = 1,
): Drawing {
  const paint = plainPaint(typeof color === 'string' ? selector.host.parseColor(color) : color, opacity);
  return { shapes, transforms: [IDENTITY], paint, look: { ...description.look, decoration: 'none' } };
}
