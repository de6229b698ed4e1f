import { IDENTITY } from '../../math/matrix.js';
import type { Drawing, Shape } from '../drawable.js';
import { plainPaint } from '../paint.js';
import type { Draft } from './mark-type.js';

/** Shapes in one CSS colour, or bare paper without one, in the scene's shading. */
export function plainDrawing({ description, selector }: Draft, shapes: Shape[], color?: string, opacity = 1): Drawing {
  const paint = plainPaint(color ? selector.host.parseColor(color) : undefined, opacity);
  return { shapes, transforms: [IDENTITY], paint, look: { ...description.look, decoration: 'none' } };
}
