import type { Model } from '../../structure/model.js';
import { byResidue, NEUTRAL, type Color } from './color.js';

/** Colours atoms by their residue's name, in capitals and without a force field's prefix for a chain end. */
export function byResidueName(model: Model, colorOf: (name: string) => Color | undefined): (atom: number) => Color {
  const known: Color[] = [];
  return byResidue(model, (residue) => {
    const index = model.residueNames[residue];
    return (known[index] ??= colorOf(model.names[index].toUpperCase().replace(/^[NC](?=\w{3}$)/, '')) ?? NEUTRAL);
  });
}
