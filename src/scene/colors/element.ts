import type { SharedColors } from '../../description/entries.js';
import { CARBON, elementSymbol, isMetal } from '../../structure/elements.js';
import type { Model } from '../../structure/model.js';
import type { Color } from './color.js';
import { listingSource, type ColorSource } from './key.js';

/** The customary hues, in tones that show on white and on black. */
// prettier-ignore
const COLORS: Record<string, Color | undefined> = {
  '': 0xc9ab8a, H: 0xececec, N: 0x4a72e8, O: 0xe8453c, S: 0xf2cf3a, P: 0xf58f29, Se: 0xf2a93a, B: 0xf5b0b0,
  F: 0x8fdc7a, Cl: 0x46c45a, Br: 0xa8402f, I: 0x8f3fa8, Na: 0xa56be0, K: 0x8f52cc, Mg: 0x7fcf4a, Ca: 0x4fb86a,
  Fe: 0xd9702e, Cu: 0xc88040, Zn: 0x8088b8, Mn: 0x9c7ac7, Co: 0xe88fa0, Ni: 0x58c070, Au: 0xf0c838,
};
const CARBON_COLOR = 0xb3b6ba;
const OTHER_METAL = 0x9fa8c8;
const OTHER = 0xe08ac0;

export function element(
  { elements, atomResidues }: Model,
  carbon: Color = CARBON_COLOR,
  carbons: SharedColors['carbons'] = {},
): ColorSource {
  const known: Color[] = [];
  function colorOf(atom: number): Color {
    const z = elements[atom];
    if (z === CARBON) return carbons[atomResidues[atom]] ?? carbon;
    return (known[z] ??= COLORS[elementSymbol(z)] ?? (isMetal(z) ? OTHER_METAL : OTHER));
  }
  return listingSource('Element', colorOf, (atom) => elementSymbol(elements[atom]) || 'Bead');
}
