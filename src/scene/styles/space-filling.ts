import { vanDerWaalsRadius } from '../../structure/elements.js';
import { each, type Work } from '../../structure/work.js';
import { Balls } from '../items.js';
import { radiusFactor } from '../look.js';
import { itemsOf, type Style, type Subject } from '../style.js';

export function* atomBalls({ structure: { model }, mask, radius }: Subject): Work<Balls> {
  const balls = new Balls(model.atomCount);
  const factor = radiusFactor(radius, 1);
  yield* each(model.atomCount, (atom) => {
    const usual = typeof radius === 'number' ? 1 : vanDerWaalsRadius(model.elements[atom]);
    if (mask[atom]) balls.addAtom(model.positions, atom, usual * factor);
  });
  return balls;
}

export const spaceFilling: Style = {
  unit: 'atom',
  *shapes(subject) {
    return yield* itemsOf('spheres', yield* atomBalls(subject), subject);
  },
};
