import type { Spot } from '../../viewer/pointer.js';
import { claimKeys } from './claim.js';

interface PointingOwner {
  /** Whether the last press moved too far to be a click. */
  hasDragged(): boolean;
  /** Points at a spot from now on, or at none. */
  pointAt(spot?: Spot): void;
  /** Whether the viewer has a use for a place, as it has with `pick` or `tooltip`. */
  canPoint(): boolean;
  /** A click, a tap or Enter. */
  choose(spot: Spot): void;
  /** A double click, or Shift and Enter. */
  center(spot: Spot): void;
}

const MIDDLE: Spot = { x: 0.5, y: 0.5 };

/** The rectangle includes any CSS transform; the view does not. */
export function spotOf(canvas: HTMLElement, { clientX, clientY }: Pick<MouseEvent, 'clientX' | 'clientY'>): Spot {
  const { left, top, width, height } = canvas.getBoundingClientRect();
  return { x: (clientX - left) / width, y: (clientY - top) / height };
}

/** Turns the mouse, taps and keys on the canvas into pointing at atoms. */
export function followPointer(canvas: HTMLCanvasElement, owner: PointingOwner): void {
  const { hasDragged, pointAt, canPoint, choose, center } = owner;
  canvas.addEventListener('pointermove', (event) => {
    pointAt(event.pointerType === 'touch' ? undefined : spotOf(canvas, event));
  });
  canvas.addEventListener('pointerleave', ({ pointerType }) => {
    if (pointerType !== 'touch') pointAt();
  });
  canvas.addEventListener('blur', () => pointAt());
  canvas.addEventListener('click', (event) => {
    if (!hasDragged()) choose(spotOf(canvas, event));
  });
  canvas.addEventListener('dblclick', (event) => {
    if (!hasDragged()) center(spotOf(canvas, event));
  });
  claimKeys(canvas, ({ key, shiftKey }) => {
    if (key === 'Escape') pointAt();
    if (key === 'Enter') (shiftKey ? center : choose)(MIDDLE);
    return key === 'Enter' && canPoint();
  });
}
