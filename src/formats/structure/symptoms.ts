/** Quick signs that a file needs one of the repairs, which are fetched only then. */
import { byName } from '../../base/lookups.js';
import { each, type Work } from '../../base/work.js';
import { elementSymbol, OXYGEN } from '../../structure/elements.js';
import { LIGAND, PROTEIN, WATER } from '../../structure/model.js';
import {
  GUESSED,
  HETERO,
  residueKey,
  TOUCHES_CHAIN,
  type ParsedFile,
  type RowRun,
} from '../../structure/parsed-file.js';
import { kindOfName } from '../../structure/residue-names.js';

/** Of Drude particles and their water's site, of Martini's beads, and of carbons that pass for chlorine. */
const DOUBTFUL_NAME = /^(D|OM$|BB\d?$|SC\d$|NC3$|PO4$|GL\d|ROH$|CL[A-Z])/;
/** Symbols that are also a light element and a letter for its position; some are common enough to trust in a column. */
const AMBIGUOUS_SYMBOL = /^[CHNOPS]./;
const COMMON_SYMBOL = /^(Cl|Co|Cu|Ni|Se|Si)/;

/** The models of a true ensemble may differ in residues of up to this size. */
const WATER_ATOMS = 3;

/** Visits the residues of one model. A residue's atoms are the rows from `start` up to `end`. */
export function* eachResidue(
  { residues: { firstAtoms } }: ParsedFile,
  runs: RowRun[],
  visit: (residue: number, start: number, end: number) => void,
): Work<void> {
  for (const [firstAtom, endAtom, first, end] of runs) {
    const startOf = (residue: number) =>
      residue < end ? firstAtom + firstAtoms[residue] - firstAtoms[first] : endAtom;
    yield* each(end - first, (i) => visit(first + i, startOf(first + i), startOf(first + i + 1)));
  }
}

/** Makes a test of whether a residue's elements are worth checking against its geometry. */
export function elementDoubter({ names, atoms, residues }: ParsedFile) {
  const { elements, atomNames } = atoms;
  const kindOf = byName(names, kindOfName);
  const isDoubtful = byName(names, (name) => +DOUBTFUL_NAME.test(name));
  /** For each element: 2 if it is doubted wherever it comes from, 1 if only as a guess. */
  const doubts = Uint8Array.from({ length: 256 }, (_, element) => {
    const symbol = elementSymbol(element) ?? '';
    return AMBIGUOUS_SYMBOL.test(symbol) ? 2 - +COMMON_SYMBOL.test(symbol) : 0;
  });
  return (residue: number, start: number, end: number): boolean => {
    const kind = kindOf(residues.residueNames[residue]);
    const flags = residues.flags[residue];
    const isGuessed = +!!(flags & GUESSED);
    if (kind === WATER && elements[start] > OXYGEN && !(flags & HETERO)) return true;
    if (end - start === 1 && kind !== PROTEIN) return false;
    if (isGuessed && kind === LIGAND && !(flags & HETERO)) return true;
    for (let atom = start; atom < end; atom++) {
      if (doubts[elements[atom]] + isGuessed > 1 || (isDoubtful(atomNames[atom]) && elements[atom])) return true;
    }
    return false;
  };
}

/** Equal for the parts of a residue that is listed in several places. */
export const addressOf = ({ residues }: ParsedFile, residue: number): number =>
  residueKey(
    residues.segments[residue] || residues.chainNames[residue],
    residues.residueNumbers[residue],
    residues.insertionCodes[residue],
  );

export function* hasSymptoms(parsed: ParsedFile): Work<boolean> {
  const { residueNames, flags } = parsed.residues;
  const doubtsElements = elementDoubter(parsed);
  const sizes = new Set<number>();
  let found = parsed.aromaticTemplates.size > 0;
  for (const runs of parsed.models) {
    /** The residues that come at or before an earlier one's address, by that address. Few do. */
    const outOfOrder = new Map<number, number>();
    const highest = new Map<number, number>();
    let size = 0;
    yield* eachResidue(parsed, runs, (residue, start, end) => {
      if (end - start > WATER_ATOMS) size += end - start;
      found ||= !!(flags[residue] & TOUCHES_CHAIN) || doubtsElements(residue, start, end);
      const address = addressOf(parsed, residue);
      const chain = parsed.residues.segments[residue] || parsed.residues.chainNames[residue];
      if (address <= highest.get(chain)!) outOfOrder.set(address, residue);
      else highest.set(chain, address);
    });
    if (outOfOrder.size) {
      yield* eachResidue(parsed, runs, (residue) => {
        const other = outOfOrder.get(addressOf(parsed, residue)) ?? residue;
        found ||= other !== residue && residueNames[other] === residueNames[residue];
      });
    }
    if (found || (parsed.isEnsemble && sizes.add(size).size > 1)) return true;
  }
  return false;
}
