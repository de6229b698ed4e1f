/** Gives one molecule one colour in every panel, and one kind of data one range. */
import { groups } from 'd3-array';
import { isSame } from '../../base/same.js';
import type { Id, KeyValues, SharedColors } from '../../description/entries.js';
import { hasAutoColor } from '../../description/look.js';
import { fileKeyOf, withSharedColors } from '../../description/panels.js';
import { CHAIN_COLORS, polymerChains } from '../../scene/colors/chain.js';
import { colorIn } from '../../scene/colors/color.js';
import { LIGAND_TINTS, POLYMER_TINTS } from '../../scene/colors/tints.js';
import { gatherMembers } from '../../scene/members/gather-members.js';
import type { SceneMember } from '../../scene/members/member.js';
import type { Scene } from '../../scene/scene.js';
import { CARBON } from '../../structure/elements.js';
import { letterOf } from '../../structure/letters.js';
import type { Model } from '../../structure/model.js';
import { looseKeysOf } from '../legend/keys.js';

export type SharedByEntry = Record<Id, SharedColors | undefined>;

/** Two chains are one molecule if they have this share of the shorter one's words, so a mutant or a shorter construct is. */
const WORD_LENGTH = 5;
const SAME_MOLECULE = 0.6;

const fileOf = ({ entry }: SceneMember) => fileKeyOf(entry.source);

/** Every run of some residues in a chain. */
function wordsOf({ residueChains, residueNames, traceAtoms, names }: Model, chain: number): Set<string> {
  const residues = residueNames.filter((_, residue) => residueChains[residue] === chain && traceAtoms[residue] >= 0);
  const sequence = Array.from(residues, (name) => letterOf(names[name])).join('');
  const count = Math.max(sequence.length - WORD_LENGTH + 1, 1);
  return new Set(Array.from({ length: count }, (_, start) => sequence.slice(start, start + WORD_LENGTH)));
}

const areAlike = (a: Set<string>, b: Set<string>) =>
  [...a].filter((word) => b.has(word)).length >= SAME_MOLECULE * Math.min(a.size, b.size);

/** By file: the colours of its chains. The second copy of a molecule in one file is like the second in another. */
function chainColors(members: SceneMember[], byChain: Set<string>): Map<string, SharedColors> {
  const molecules: { words: Set<string>; copyRanks: number[]; isByChain: boolean }[] = [];
  const colorAt = (rank: number) => CHAIN_COLORS[rank % CHAIN_COLORS.length];
  let ranks = 0;
  const files = groups(members, fileOf).map(([file, [{ structure }]]) => {
    const { model } = structure;
    const colors = { chains: [] as number[], molecules: [] as number[] };
    const seen: typeof molecules = [];
    for (const chain of polymerChains(model)) {
      const words = wordsOf(model, chain);
      let molecule = molecules.find((known) => areAlike(words, known.words));
      if (!molecule) molecules.push((molecule = { words, copyRanks: [], isByChain: false }));
      molecule.isByChain ||= byChain.has(file);
      const copy = seen.filter((other) => other === molecule).length;
      seen.push(molecule);
      colors.chains[chain] = colorAt((molecule.copyRanks[copy] ??= ranks++));
      colors.molecules[chain] = colorAt(molecules.indexOf(molecule));
    }
    return { file, colors, seen };
  });
  return new Map(files.map(({ file, colors, seen }) => [file, { ...colors, isByChain: seen[0]?.isByChain }]));
}

/** By file: the tint of a structure that any panel has to tell apart from others. */
function tintsOf(panels: SceneMember[][]): Map<string, number> {
  // Two entries of one file in a panel, such as two of its models, have to keep their different tints.
  const repeated = panels.flatMap((members) =>
    groups(members, fileOf).flatMap(([file, { length }]) => (length > 1 ? file : [])),
  );
  const tinted = panels.flat().filter((member) => member.tint !== undefined && !repeated.includes(fileOf(member)));
  const tints = new Map<string, number>();
  for (const member of tinted) {
    if (tints.has(fileOf(member))) continue;
    const palette = POLYMER_TINTS.includes(member.tint!) ? POLYMER_TINTS : LIGAND_TINTS;
    const free = [member.tint!, ...palette].find((tint) => ![...tints.values()].includes(tint));
    tints.set(fileOf(member), free ?? member.tint!);
  }
  return tints;
}

function isColoredByChain({ entry: { look }, structure: { model }, tint }: SceneMember): boolean {
  return (
    look.color === 'chain' || (hasAutoColor(look) && !tint && !model.plddtScale && polymerChains(model).length > 1)
  );
}

/** By file: the colour that a close-up gives to the carbons of each ligand that it is about. */
function subjectCarbons(scenes: Scene[]): Map<string, SharedColors['carbons']> {
  const byFile = new Map<string, SharedColors['carbons']>();
  for (const { layers, members, drawings } of scenes.toReversed()) {
    for (const [index, mask] of layers.flatMap(({ isSubject, masks }) => (isSubject ? [...masks.entries()] : []))) {
      const member = members[index];
      const { elements, atomResidues } = member.structure.model;
      const paints = drawings.flatMap(({ atoms, paint }) =>
        atoms?.member === member && atoms.unit === 'atom' ? [paint.colors] : [],
      );
      mask.forEach((isIn, atom) => {
        const colors = isIn && elements[atom] === CARBON && paints.findLast((paint) => paint[4 * atom + 3]);
        const color = colors && colorIn(colors, atom);
        if (color) byFile.set(fileOf(member), { ...byFile.get(fileOf(member)), [atomResidues[atom]]: color });
      });
    }
  }
  return byFile;
}

/** The ranges and categories of the titles whose values differ from panel to panel. */
function pooledValues(scenes: Scene[]): KeyValues[] {
  const found = scenes.flatMap((scene) => looseKeysOf(scene).keys.flatMap(({ found }) => found ?? []));
  return groups(found, ({ title }) => title).flatMap(([title, all]) => {
    if (all.every((values) => isSame(values, all[0]))) return [];
    const ends = all.flatMap(({ range = [] }) => range);
    const categories = [...new Set(all.flatMap(({ categories = [] }) => categories))];
    return { title, categories, range: ends.length ? [Math.min(...ends), Math.max(...ends)] : undefined };
  });
}

/** What each scene's entries should share. It is the same whether or not the scenes have taken it up already. */
export function sharedColorsOf(scenes: Scene[]): SharedByEntry[] {
  const panels = scenes.map(({ description, files }) =>
    gatherMembers(withSharedColors(description, {}), files).filter(
      ({ entry }, i, members) => !entry.isHidden && entry !== members[i - 1]?.entry,
    ),
  );
  const hasSeveralFiles = new Set(panels.flat().map(fileOf)).size > 1;
  const overviews = panels.filter((_, index) => !scenes[index].closeUp).flat();
  const chains = chainColors(panels.flat(), new Set(overviews.filter(isColoredByChain).map(fileOf)));
  const tints = tintsOf(panels);
  const carbons = subjectCarbons(scenes);
  const pooled = pooledValues(scenes);
  const values = pooled.length ? pooled : undefined;
  return scenes.map(({ description, closeUp }, index) => {
    const byEntry: SharedByEntry = {};
    for (const { id } of values ? description.marks : []) byEntry[id] = { values };
    for (const member of panels[index]) {
      const file = fileOf(member);
      const shared = {
        ...((hasSeveralFiles || (closeUp && chains.get(file)!.isByChain)) && chains.get(file)),
        tint: member.tint !== undefined || hasAutoColor(member.entry.look) ? tints.get(file) : undefined,
        carbons: carbons.get(file),
        values,
      };
      if (!isSame(shared, {})) byEntry[member.entry.id] = shared;
    }
    return byEntry;
  });
}

/**
 * As `sharedColorsOf`, for the panels of a series. Designs differ in their sequences and not in the parts that their
 * chains play, so chains keep their own colours, unless the files name different molecules. It is empty if nothing is shared.
 */
export function seriesColorsOf(scenes: Scene[]): SharedByEntry[] {
  const moleculesIn = ({ members }: Scene) => members.map(({ structure }) => [...structure.model.molecules]).join();
  const values = pooledValues(scenes);
  const haveOneNaming = new Set(scenes.map(moleculesIn)).size === 1;
  if (haveOneNaming && !values.length) return [];
  const shared = haveOneNaming ? [] : sharedColorsOf(scenes);
  return scenes.map(({ description: { structures, marks } }, index) =>
    Object.fromEntries(
      [...structures, ...marks].map(({ id }) => [id, { ...shared[index]?.[id], values, isInSeries: true }]),
    ),
  );
}
