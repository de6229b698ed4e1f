import type { ContactKind } from '../../analysis/contacts/kind-names.js';
import type { Color } from './color.js';

/** Middle tones, which show on white and on black. */
export const CONTACT_COLORS: Record<ContactKind, Color> = {
  'hydrogen-bond': 0x2f8fe8,
  'salt-bridge': 0xe040a0,
  stacking: 0x1fae5a,
  'cation-pi': 0xf07818,
  'halogen-bond': 0x14b8b0,
  metal: 0x9060e0,
  'water-bridge': 0x7cc0e8,
  hydrophobic: 0x9a9a9a,
};
