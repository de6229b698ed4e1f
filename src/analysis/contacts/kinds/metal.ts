import { isMetal, SULFUR } from '../../../structure/elements.js';
import { bondCountOf, isNitrogen, isOxygen } from '../atoms.js';
import { atomsThat, type Rule } from '../features.js';

/** After Harding (2001). */
export const metal: Rule = {
  first: atomsThat(({ element }) => isMetal(element)),
  second: atomsThat(
    (atom) => isOxygen(atom) || ((isNitrogen(atom) || atom.element === SULFUR) && bondCountOf(atom) < 4),
  ),
  maxDistance: 3,
};
