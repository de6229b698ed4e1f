/**
 * For a superposition: how far each paired point of the mobile lies from its partner, in ångströms, also outside the
 * core. A point is an atom of the mobile's model: the trace atom of a polymer's residue, or any of a small molecule.
 */
export const deviations = new WeakMap<object, Map<number, number>>();
