import type { Structure } from './structure.js';

/** Throws unless an argument is a structure. One from another bundle, such as a viewer's, has a class of its own. */
export function checkStructure(value: Structure | null | undefined, argument: string): void {
  if (!value?.model) throw new TypeError(`${argument} must be a Structure, such as readStructure gives.`);
}
