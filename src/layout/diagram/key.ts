/** The key under a diagram: its kinds of line, their ends, and its colours. Lengths are in ems. */
import { CONTACT_KINDS } from '../../analysis/contacts/kind-names.js';
import { pathThrough, placed, type FlatItem } from '../flat.js';
import { TURN } from './geometry.js';
import { linkName, type Lettering } from './style.js';
import { isBackbone, type Link } from './subject.js';
import { BADGE_OPACITY, CHEMISTRIES, type Badge, type Chemistry } from './surroundings/badges.js';
import { arcAbout, dotAt, endsInDot, strokeOf } from './surroundings/link-items.js';

const SIZE = 0.85;
const LINE = 1.45;
/** After a sample, and after an entry. */
const GAPS = { sample: 0.4, entry: 1.1 };

/** Its sample starts at the origin. */
interface Entry {
  text: string;
  sample: FlatItem;
  sampleWidth: number;
}

function lineEntries(links: Link[], { ink }: Lettering): Entry[] {
  const kinds = [...CONTACT_KINDS, 'covalent' as const].filter((kind) => links.some((link) => link.kind === kind));
  const lines = kinds.map((kind) => {
    const angles = Array.from({ length: 9 }, (_, i) => TURN * (0.63 + 0.03 * i));
    const points =
      kind === 'hydrophobic' ? arcAbout({ x: 0.73, y: 0.82 }, 0.95, angles) : [0, 1.46].map((x) => ({ x, y: 0 }));
    return { text: linkName(kind), sample: pathThrough(points, strokeOf(kind, ink)), sampleWidth: 1.46 };
  });
  const dots = links.filter(endsInDot).map(({ to }) => to);
  const filled = dots
    .filter((atom) => !isBackbone(atom))
    .map(({ residue }) => (residue.kind === 'protein' ? 'side chain' : 'base'));
  const ends = [[...new Set(filled)].sort().reverse().join(' or '), dots.some(isBackbone) ? 'backbone' : ''].flatMap(
    (part, isOpen) =>
      part ? { text: `To ${part}`, sample: dotAt({ x: 0.25, y: 0 }, ink, !!isOpen), sampleWidth: 0.5 } : [],
  );
  return [...lines, ...ends];
}

/** A water and an ion say what they are. */
function colorEntries(badges: Badge[]): Entry[] {
  const shown = (Object.keys(CHEMISTRIES) as Chemistry[]).filter(
    (name) => name !== 'Water' && name !== 'Ion' && badges.some(({ chemistry }) => chemistry === name),
  );
  const box = { left: 0, top: -0.42, width: 1.3, height: 0.84, radius: 0.42 };
  return shown.map((text) => ({
    text,
    sample: { kind: 'box', ...box, color: CHEMISTRIES[text], opacity: BADGE_OPACITY },
    sampleWidth: box.width,
  }));
}

/** Centred lines, from the top left of a box of this width. */
export function keyOf(
  links: Link[],
  badges: Badge[],
  width: number,
  lettering: Lettering,
): { height: number; items: FlatItem[] } {
  const widthOf = ({ text, sampleWidth }: Entry) => sampleWidth + GAPS.sample + lettering.sizeOf(text, SIZE).width;
  const totalOf = (row: Entry[]) => row.reduce((sum, entry) => sum + widthOf(entry) + GAPS.entry, -GAPS.entry);
  const rows = [lineEntries(links, lettering), colorEntries(badges)].flatMap((entries) => {
    const even = totalOf(entries) / Math.ceil(totalOf(entries) / width);
    const wrapped: Entry[][] = [];
    for (const entry of entries) {
      const last = wrapped.at(-1);
      if (last && totalOf([...last, entry]) <= width && totalOf(last) < even) last.push(entry);
      else wrapped.push([entry]);
    }
    return wrapped;
  });
  const items = rows.flatMap((row, line) =>
    row.flatMap((entry, index) => {
      const origin = {
        x: (width - totalOf(row)) / 2 + totalOf(row.slice(0, index)) + GAPS.entry,
        y: (line + 0.5) * LINE,
      };
      const text = lettering.write(entry.text, { x: entry.sampleWidth + GAPS.sample, y: 0 }, SIZE);
      return [entry.sample, { ...text, anchor: 'start' as const }].map((item) => placed(item, origin));
    }),
  );
  return { height: rows.length * LINE, items };
}
