import { distance } from '../../../math/vectors.js';
import { isAcidOxygen } from '../charges.js';
import { atomsThat, type Rule } from '../features.js';
import { acceptsFrom, donatesTo, isAcceptor, isDonor } from '../polarity.js';

/** An acid comes this close to an acceptor only with a proton between them, as in an aspartic protease. In ångströms. */
const MAX_FROM_ACID = 2.75;

/** After Baker and Hubbard (1984). */
export const hydrogenBond: Rule = {
  first: atomsThat((atom) => isDonor(atom) || (isAcidOxygen(atom) && !atom.isOnMetal)),
  second: atomsThat(isAcceptor),
  maxDistance: 3.5,
  holds: ({ atoms: [donor] }, { atoms: [acceptor] }) =>
    (isDonor(donor) || distance(donor.position, acceptor.position) <= MAX_FROM_ACID) &&
    donatesTo(donor, acceptor.position) &&
    acceptsFrom(acceptor, donor.position),
};
