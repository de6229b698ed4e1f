/** A sequence strip as a panel of a sheet: rows of letters, with numbers above and helices and strands below. */
import type { Work } from '../../base/work.js';
import type { Scene } from '../../scene/scene.js';
import { chainSequence } from '../../structure/chain-sequence.js';
import { checkLimit } from '../../structure/limits.js';
import { LOOP, REGION_NAMES } from '../../structure/model.js';
import { pathThrough, placed, type FlatItem } from '../flat.js';
import type { FlatContent, TextStyle } from '../sheet/panel.js';
import {
  inkOn,
  isNumbered,
  listedChains,
  NUMBER_EVERY,
  residueLooks,
  type ResidueLook,
  type StripChoice,
} from './residues.js';

interface Letter {
  text: string;
  /** Absent for a residue without coordinates. */
  look?: ResidueLook;
  number?: number;
}

const MAX_LETTERS = 10_000;
/** In ems: the least and the greatest width of a letter's cell. */
const [MIN_CELL, MAX_CELL] = [0.95, 1.3];
/** In ems, from the top of a row: the numbers, the letters and the regions, and the gap after them. */
const [NUMBERS, LETTERS, REGIONS, ROW_GAP] = [1.2, 1.3, 0.9, 0.2];
const CHAIN_NAME = 1.35;
/** In ems: half the height of a helix and of an arrowhead, and the thickness of a helix's line and of a strand. */
const [REGION_HALF, HELIX_LINE, STRAND] = [0.3, 0.13, 0.26];
const REGION_OPACITY = 0.6;
const MISSING_OPACITY = 0.4;

/** The stretches of a row in which a value stays the same. */
function runsIn<Value>(letters: Letter[], valueOf: (letter: Letter) => Value) {
  const runs: { value: Value; first: number; end: number }[] = [];
  letters.map(valueOf).forEach((value, place) => {
    if (place && runs.at(-1)!.value === value) runs.at(-1)!.end++;
    else runs.push({ value, first: place, end: place + 1 });
  });
  return runs;
}

/** A zigzag for a helix, and an arrow for a strand. */
function regionItems(letters: Letter[], cell: number, { font: { size: em }, ink }: TextStyle): FlatItem[] {
  const middle = (NUMBERS + LETTERS + REGIONS / 2 + 0.05) * em;
  const at = (place: number, height: number) => ({ x: place * cell, y: middle + height * em });
  const paint = { color: ink, opacity: REGION_OPACITY };
  return runsIn(letters, ({ look }) => look?.region ?? LOOP).flatMap(({ value, first, end }) => {
    if (value === LOOP) return [];
    if (REGION_NAMES[value] === 'helix') {
      const swing = REGION_HALF - HELIX_LINE;
      const points = Array.from({ length: 2 * (end - first) + 1 }, (_, i) => at(first + i / 2, i % 2 ? -swing : swing));
      return pathThrough(points, { ...paint, lineWidth: HELIX_LINE * em });
    }
    const neck = letters[end - 1].look!.isLast ? end - 0.75 : end;
    const side = (sign: number) => [
      at(first, (sign * STRAND) / 2),
      at(neck, (sign * STRAND) / 2),
      ...(neck < end ? [at(neck, sign * REGION_HALF)] : []),
    ];
    return pathThrough([...side(-1), at(end, 0), ...side(1).reverse()], paint);
  });
}

function rowItems(letters: Letter[], cell: number, width: number, style: TextStyle): FlatItem[] {
  const { font, ink, measureText } = style;
  const em = font.size;
  const fills = runsIn(letters, ({ look }) => look?.color).flatMap(({ value: color, first, end }): FlatItem[] => {
    // Each box extends under the next, so that no seam shows.
    const cells = end - first + (letters[end]?.look?.color ? 0.5 : 0);
    return color
      ? [{ kind: 'box', left: first * cell, top: NUMBERS * em, width: cells * cell, height: LETTERS * em, color }]
      : [];
  });
  const texts = letters.map(({ text, look }, place): FlatItem => {
    const paint = { color: look?.color ? inkOn(look.color) : ink, opacity: look ? 1 : MISSING_OPACITY };
    return { kind: 'text', text, x: (place + 0.5) * cell, y: (NUMBERS + LETTERS / 2) * em, font, ...paint };
  });
  const numbers = letters.flatMap(({ number }, place): FlatItem[] => {
    if (number === undefined) return [];
    const half = measureText(`${number}`, font) / 2;
    const x = Math.min(Math.max((place + 0.5) * cell, half), width - half);
    return [{ kind: 'text', text: `${number}`, x, y: (NUMBERS / 2) * em, font, color: ink }];
  });
  return [...fills, ...texts, ...numbers, ...regionItems(letters, cell, style)];
}

/** It throws if the scene has no chain to list. */
export function* stripContent(scene: Scene, choice: StripChoice, style: TextStyle): Work<FlatContent> {
  const { member, chains, warnings } = listedChains(scene, choice);
  if (!member || !chains.length) throw new Error(warnings[0]?.message ?? 'The structure has no chain to list.');
  const { model } = member.structure;
  const lookOf = residueLooks(member, scene);
  const sections: { name: string; letters: Letter[] }[] = [];
  for (const chain of chains) {
    const items = yield* chainSequence(member.structure, chain);
    const letters = items.map(({ letter, residue, number }, place) => ({
      text: letter,
      look: residue < 0 ? undefined : lookOf(residue),
      number: isNumbered(items, place, model) ? number : undefined,
    }));
    sections.push({ name: `Chain ${model.chainIds[chain]}`, letters });
  }
  checkLimit(sections.flatMap(({ letters }) => letters).length, MAX_LETTERS, 'letters in the strip of a sheet');

  return (width) => {
    const { font, ink } = style;
    const em = font.size;
    const most = Math.max(Math.floor(width / (MIN_CELL * em)), 1);
    // With whole tens in a row, the numbers stand under each other.
    const count = most - (most > 2 * NUMBER_EVERY ? most % NUMBER_EVERY : 0);
    const longest = Math.max(...sections.map(({ letters }) => letters.length));
    const cell = Math.min(width / Math.min(count, longest), MAX_CELL * em);
    const items: FlatItem[] = [];
    let y = 0;
    for (const { name, letters } of sections) {
      if (sections.length > 1 || choice.chain) {
        items.push({ kind: 'text', text: name, x: 0, y: y + (CHAIN_NAME / 2) * em, anchor: 'start', font, color: ink });
        y += CHAIN_NAME * em;
      }
      for (let first = 0; first < letters.length; first += count) {
        const row = rowItems(letters.slice(first, first + count), cell, width, style);
        items.push(...row.map((item) => placed(item, { x: 0, y })));
        y += (NUMBERS + LETTERS + REGIONS + ROW_GAP) * em;
      }
    }
    return { height: y - ROW_GAP * em, items };
  };
}
