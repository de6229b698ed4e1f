/** A diagram's sizes, in ems of its font, and its colours, which are middle tones that show on white and on black. */
import { SWATCHES } from '../../marks/contacts/lines.js';
import type { Color } from '../../scene/colors/color.js';
import type { FlatText } from '../flat.js';
import type { Point, Size } from '../plane.js';
import type { TextStyle } from '../sheet/panel.js';
import type { LinkKind } from './subject.js';

export const BOND_WIDTH = 0.1;
export const LINK_WIDTH = 0.11;
/** The height of the ink of a line of capitals, in shares of its font's size. */
export const TEXT_HEIGHT = 0.9;

// prettier-ignore
export const ELEMENT_COLORS: Record<string, Color | undefined> = {
  N: 0x4478f5, O: 0xea3d33, S: 0xb88f00, P: 0xe07400, Se: 0xb88f00, B: 0xd0707c,
  F: 0x24a049, Cl: 0x24a049, Br: 0xb8543a, I: 0xa04fc0,
};
export const METAL_COLOR = 0x9060e0;
const ARC_COLOR = 0x62a856;

export const linkName = (kind: LinkKind): string => (kind === 'covalent' ? 'Covalent bond' : SWATCHES[kind].label);

/** A covalent bond has the colour of the text. */
export const linkColor = (kind: LinkKind, ink: Color): Color =>
  kind === 'covalent' ? ink : kind === 'hydrophobic' ? ARC_COLOR : SWATCHES[kind].color;

/** Measures and writes text in ems. */
export class Lettering {
  constructor(private readonly style: TextStyle) {}

  get ink(): Color {
    return this.style.ink;
  }

  sizeOf(text: string, size: number): Size {
    const { font, measureText } = this.style;
    return { width: (size * measureText(text, font)) / font.size, height: TEXT_HEIGHT * size };
  }

  write(text: string, { x, y }: Point, size: number, color = this.ink): FlatText {
    return { kind: 'text', text, x, y, font: { ...this.style.font, size }, color };
  }
}
