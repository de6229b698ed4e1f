/** The names and selections of the tokens of a plot. */
import { ERROR_STEPS, type ErrorMatrix } from '../../formats/prediction/errors.js';
import type { Prediction } from '../../layout/plot/prediction.js';
import { character, PROTEIN } from '../../structure/model.js';
import { selectionOf } from '../sequence/letters.js';

/** From one token to another, both included. */
export type TokenRange = [first: number, last: number];

/** The tokens that are aligned on, and those whose errors are given. */
export interface PlotArea {
  rows: TokenRange;
  columns: TokenRange;
}

/** The model's atoms from the first of a range of tokens up to the end of its last. */
export function atomsOf(
  { member, confidence: { tokens } }: Prediction,
  [first, last]: TokenRange,
): [first: number, end: number] {
  const { residueStarts } = member.structure.model;
  const { residues, atoms } = tokens;
  return [
    atoms[first] < 0 ? residueStarts[residues[first]] : atoms[first],
    atoms[last] < 0 ? residueStarts[residues[last] + 1] : atoms[last] + 1,
  ];
}

/** Such as `Lys 12 (A)`, or `ATP 1 (C) PG` for an atom. */
export function tokenName({ member, confidence: { tokens } }: Prediction, token: number): string {
  const { names, residueNames, residueNumbers, insertionCodes, residueChains, chainIds, atomNames, kinds } =
    member.structure.model;
  const [residue, atom] = [tokens.residues[token], tokens.atoms[token]];
  const code = names[residueNames[residue]];
  const name = kinds[residue] === PROTEIN ? code[0] + code.slice(1).toLowerCase() : code;
  const chain = chainIds.length > 1 && `(${chainIds[residueChains[residue]]})`;
  return [
    name,
    residueNumbers[residue] + character(insertionCodes[residue]),
    chain,
    atom >= 0 && names[atomNames[atom]],
  ]
    .filter(Boolean)
    .join(' ');
}

export const rangeName = (prediction: Prediction, range: TokenRange): string =>
  range.map((token) => tokenName(prediction, token)).join(' to ');

/** A selection of some tokens: by chain and number for whole residues, and by index for atoms. */
export function selectionOfTokens(prediction: Prediction, [first, last]: TokenRange): string[] {
  const { structure } = prediction.member;
  const { residues, atoms } = prediction.confidence.tokens;
  const groupOf = (token: number) => (atoms[token] < 0 ? structure.model.residueChains[residues[token]] : -1);
  const parts: string[] = [];
  for (let from = first, to = first; from <= last; from = ++to) {
    while (to < last && groupOf(to + 1) === groupOf(from)) to++;
    const [start, end] = atomsOf(prediction, [from, to]);
    parts.push(atoms[from] < 0 ? selectionOf(residues.slice(from, to + 1), structure) : `index ${start + 1}-${end}`);
  }
  return parts;
}

export function meanError({ size, values }: ErrorMatrix, { rows, columns }: PlotArea): number {
  // Of a large rectangle, evenly spread rows give the mean to well within the digit that is shown.
  const stride = Math.ceil(((rows[1] - rows[0] + 1) * (columns[1] - columns[0] + 1)) / 2e6);
  let [sum, count] = [0, 0];
  for (let row = rows[0]; row <= rows[1]; row += stride)
    for (let column = columns[0]; column <= columns[1]; column++, count++) sum += values[row * size + column];
  return sum / count / ERROR_STEPS;
}
