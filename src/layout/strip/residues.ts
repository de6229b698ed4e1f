/** What a sequence strip lists, and how each residue looks, on a page and in a file. */
import { warningOn, type Warning } from '../../description/values.js';
import { channels, colorIn, type Color } from '../../scene/colors/color.js';
import type { SceneMember } from '../../scene/members/member.js';
import type { Scene } from '../../scene/scene.js';
import type { SequenceItem } from '../../structure/chain-sequence.js';
import { LOOP, PROTEIN, type Model } from '../../structure/model.js';

/** What a strip is asked to list. */
export interface StripChoice {
  chain?: string;
  structure?: string;
}

export interface ResidueLook {
  /** 0 for the bare paper of `ink`, and for a residue that is not drawn. */
  color: Color;
  region: number;
  /** Whether it ends its helix or strand. */
  isLast: boolean;
}

export const NUMBER_EVERY = 10;
/** A chain's first number is left out if the next would come within this many letters. */
const NUMBER_ROOM = 3;
/** From this lightness up, a letter is black on its colour. */
const LIGHT = 0.48;

const tracedChains = ({ structure: { model } }: SceneMember) => [
  ...new Set(model.residueChains.filter((_, residue) => model.traceAtoms[residue] >= 0)),
];

/** The chains are indices into the `chainIds` of the member's model. */
export function listedChains(
  scene: Scene | undefined,
  { chain, structure }: StripChoice,
): { member?: SceneMember; chains: number[]; warnings: Warning[] } {
  const { members = [], description } = scene ?? {};
  const member = members.find((candidate) =>
    structure ? candidate.name === structure : tracedChains(candidate).length,
  );
  const traced = member ? tracedChains(member) : [];
  const idOf = (index: number) => member!.structure.model.chainIds[index];
  const ids = chain?.split(/[\s,+]+/);
  const chains = traced.filter((index) => ids?.includes(idOf(index)) ?? true);
  const names = description?.structures.map(({ name }) => name) ?? [];
  const warnings: Warning[] = [];
  if (structure && members.length && !names.includes(structure))
    warnings.push(warningOn('structure', structure, `it must be one of ${names.join(', ')}.`));
  if (member && chain && !chains.length)
    warnings.push(warningOn('chain', chain, `it must be any of ${traced.map(idOf).join(', ')}.`));
  return { member, chains, warnings };
}

/** Whether the letter at a place of its chain has its number over it. */
export function isNumbered(items: SequenceItem[], place: number, { insertionCodes }: Model): boolean {
  const isRound = ({ number, residue }: SequenceItem) => number! % NUMBER_EVERY === 0 && !insertionCodes[residue];
  return isRound(items[place]) || (!place && !items.slice(0, NUMBER_ROOM).some(isRound));
}

/** A residue has its trace atom's colour: from the topmost cartoon or surface, or else from the topmost drawing of atoms. */
export function residueLooks(member: SceneMember, { drawings }: Scene): (residue: number) => ResidueLook {
  const { traceAtoms, residueStarts, kinds, regions, nextResidues } = member.structure.model;
  const paints = drawings
    .filter(({ atoms }) => atoms?.member === member)
    .sort((a, b) => +(a.atoms!.unit !== 'atom') - +(b.atoms!.unit !== 'atom'))
    .map(({ paint }) => paint.colors);
  return (residue) => {
    const atom = Math.max(traceAtoms[residue], residueStarts[residue]);
    const colors = paints.findLast((paint) => paint[4 * atom + 3]);
    const region = kinds[residue] === PROTEIN ? regions[residue] : LOOP;
    return { color: colors ? colorIn(colors, atom) : 0, region, isLast: regions[nextResidues[residue]] !== region };
  };
}

/** Black or white, whichever reads on a colour. */
export function inkOn(color: Color): Color {
  const [red, green, blue] = channels(color);
  return 0.3 * red + 0.59 * green + 0.11 * blue < LIGHT ? 0xffffff : 0;
}
