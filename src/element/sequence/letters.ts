/** The letters of a strip: their elements, their colours, and the selection that some of them make. */
import { atOnce, each, type Work } from '../../base/work.js';
import { inkOn, isNumbered, residueLooks } from '../../layout/strip/residues.js';
import { cssOf } from '../../layout/usual-styles.js';
import type { SceneMember } from '../../scene/members/member.js';
import type { Scene } from '../../scene/scene.js';
import { chainSequence, type SequenceItem } from '../../structure/chain-sequence.js';
import { character, LOOP, REGION_NAMES, type Model } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';

export interface Letter extends SequenceItem {
  /** An index into the model's `chainIds`. */
  chain: number;
  element: HTMLElement;
  /** Its colour and its region as they are shown. */
  look?: string;
}

/** A long chain is cut into blocks of this many letters, which the browser lays out one by one. */
const BLOCK_LETTERS = 600;

function createPart(tag: string, part: string, text = ''): HTMLElement {
  return Object.assign(document.createElement(tag), { part, textContent: text });
}

/** Adds the chains' names and letters to `parent`. */
export function* createLetters(structure: Structure, chains: number[], parent: ParentNode): Work<Letter[]> {
  const { chainIds } = structure.model;
  const letters: Letter[] = [];
  for (const chain of chains) {
    const items = yield* chainSequence(structure, chain);
    const section = createPart('div', 'chain');
    section.append(createPart('div', 'name', `Chain ${chainIds[chain]}`));
    yield* each(items.length, (place) => {
      const item = items[place];
      const element = createPart('span', 'residue missing', item.letter);
      if (isNumbered(items, place, structure.model))
        element.append(createPart('span', 'number', `${item.number ?? ''}`));
      if (place % BLOCK_LETTERS === 0)
        section.append(Object.assign(document.createElement('div'), { className: 'block' }));
      section.lastElementChild!.append(element);
      letters.push({ ...item, chain, element });
    });
    parent.append(section);
  }
  return letters;
}

/** Gives each letter its region and its colour. */
export function paintLetters(letters: Letter[], member: SceneMember, scene: Scene): void {
  const lookOf = residueLooks(member, scene);
  for (const letter of letters) {
    const { residue, element } = letter;
    if (residue < 0) continue;
    const { color, region, isLast } = lookOf(residue);
    const look = `${color} ${region} ${isLast}`;
    if (look === letter.look) continue;
    letter.look = look;
    element.part = region === LOOP ? 'residue' : `residue ${REGION_NAMES[region]}`;
    element.classList.toggle('last', isLast);
    element.style = color ? `background: ${cssOf(color)}; -webkit-text-fill-color: ${cssOf(inkOn(color))}` : '';
  }
}

/** Such as `LYS 12 · A`. */
export function titleOf({ name, number = NaN, residue, chain }: Letter, { chainIds, insertionCodes }: Model): string {
  const place = Number.isNaN(number) ? '' : ` ${number}${character(insertionCodes[residue])}`;
  return [name + place, chainIds[chain], residue < 0 && 'no coordinates'].filter(Boolean).join(' · ');
}

/** A selection of exactly these residues of one chain, which are in order: by their numbers where that is enough. */
export function selectionOf(residues: number[], structure: Structure): string {
  const { chainIds, residueChains, residueNumbers, insertionCodes, residueStarts, atomResidues } = structure.model;
  const [first, last] = [residues[0], residues.at(-1)!];
  const numberOf = (residue: number) => `${residueNumbers[residue]}`.replace('-', '\\-');
  const nameOf = (residue: number) => numberOf(residue) + character(insertionCodes[residue]);
  const chainId = chainIds[residueChains[first]];
  const chain = /^\w+$/.test(chainId) ? `chain ${chainId} and ` : '';
  const range = `${chain}resi ${first === last ? nameOf(first) : `${numberOf(first)}-${numberOf(last)}`}`;
  const wanted = new Set(residues);
  function isExact(selection: string): boolean {
    try {
      return atOnce(structure.mask(selection)).every((isIn, atom) => !!isIn === wanted.has(atomResidues[atom]));
    } catch {
      // An insertion code can be a sign that selections have no way to write.
      return false;
    }
  }
  const byNumber = [range, `polymer and ${range}`, `polymer and ${chain}resi ${residues.map(nameOf).join('+')}`];
  return byNumber.find(isExact) ?? `polymer and index ${residueStarts[first] + 1}-${residueStarts[last + 1]}`;
}
