/** Confidence scores for the interface of each pair of chains in a prediction. */
import { StructureError } from '../../base/error.js';
import { each, inSlices, type Work } from '../../base/work.js';
import type { Confidence } from '../../formats/prediction/confidence.js';
import { ERROR_STEPS, type ErrorMatrix } from '../../formats/prediction/errors.js';
import type { Tokens } from '../../formats/prediction/tokens.js';
import { NUCLEIC, separation, type Model } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';
import { checkStructure } from '../../structure/check-structure.js';

export interface ChainPairScores {
  chains: [string, string];
  /** Dunbrack's ipSAE (2025), the larger of its two directions, from 0 to 1. */
  ipsae: number;
  /** Bryant, Pozzati and Elofsson's pDockQ (2022), from 0 to 0.74. It is 0 for chains that do not touch. */
  pdockq: number;
}

/** In ångströms: ipSAE counts only smaller errors, and pDockQ takes two residues within the distance as a contact. */
const ERROR_CUTOFF = 10;
const CONTACT_DISTANCE = 8;

/** A polymer chain, with one token and one representative atom for each residue. */
interface ScoredChain {
  id: string;
  isNucleic: boolean;
  tokens: number[];
  atoms: number[];
}

function chainsOf(model: Model, { residues, atoms }: Tokens): ScoredChain[] {
  const { kinds, names, atomNames, residueStarts, traceAtoms } = model;
  function atomNamed(residue: number, name: string): number {
    for (let atom = residueStarts[residue]; atom < residueStarts[residue + 1]; atom++)
      if (names[atomNames[atom]] === name) return atom;
    return traceAtoms[residue];
  }
  const chains = new Map<number, ScoredChain>();
  residues.forEach((residue, token) => {
    const isNucleic = kinds[residue] === NUCLEIC;
    if (traceAtoms[residue] < 0 || (atoms[token] >= 0 && atoms[token] !== atomNamed(residue, isNucleic ? "C1'" : 'CA')))
      return;
    const index = model.residueChains[residue];
    const chain = chains.get(index) ?? { id: model.chainIds[index], isNucleic, tokens: [], atoms: [] };
    chains.set(index, chain);
    chain.tokens.push(token);
    chain.atoms.push(atomNamed(residue, isNucleic ? "C3'" : 'CB'));
  });
  return [...chains.values()];
}

/**
 * ipSAE in one direction: the best score, over the residues of `from` as the alignment frame, of the residues of `to`
 * whose errors are below the cutoff.
 */
function* directedIpsae({ size, values }: ErrorMatrix, from: ScoredChain, to: ScoredChain): Work<number> {
  const leastD0 = from.isNucleic || to.isNucleic ? 2 : 1;
  const errors = new Float64Array(to.tokens.length);
  let best = 0;
  function score(i: number): void {
    let count = 0;
    for (const token of to.tokens) {
      const error = values[from.tokens[i] * size + token] / ERROR_STEPS;
      if (error < ERROR_CUTOFF) errors[count++] = error;
    }
    const d0 = Math.max(1.24 * Math.cbrt(count - 15) - 1.8, leastD0);
    let sum = 0;
    for (let k = 0; k < count; k++) sum += 1 / (1 + (errors[k] * errors[k]) / (d0 * d0));
    best = Math.max(best, sum / count || 0);
  }
  yield* each(from.tokens.length, score, 32);
  return best;
}

function* pdockqOf({ positions, bFactors, plddtScale }: Model, a: ScoredChain, b: ScoredChain): Work<number> {
  const touching = new Set<number>();
  let contacts = 0;
  function search(i: number): void {
    for (const other of b.atoms) {
      if (separation(positions, a.atoms[i], other) > CONTACT_DISTANCE) continue;
      touching.add(a.atoms[i]).add(other);
      contacts++;
    }
  }
  yield* each(a.atoms.length, search, 32);
  if (!contacts) return 0;
  const plddt = ((plddtScale || 1) * [...touching].reduce((sum, atom) => sum + bFactors[atom], 0)) / touching.size;
  return 0.724 / (1 + Math.exp(-0.052 * (plddt * Math.log10(contacts) - 152.611))) + 0.018;
}

const pairsOf = (chains: ScoredChain[]) => chains.flatMap((a, index) => chains.slice(index + 1).map((b) => [a, b]));

/** @internal */
export function* chainPairScores({ model }: Structure, { matrix, tokens }: Confidence): Work<ChainPairScores[]> {
  const pairs: ChainPairScores[] = [];
  for (const [a, b] of pairsOf(chainsOf(model, tokens))) {
    const ipsae = Math.max(yield* directedIpsae(matrix, a, b), yield* directedIpsae(matrix, b, a));
    pairs.push({ chains: [a.id, b.id], ipsae, pdockq: yield* pdockqOf(model, a, b) });
  }
  return pairs;
}

/**
 * pDockQ alone, which needs no errors.
 * @internal
 */
export function* chainPairPdockqs({ model }: Structure): Work<Omit<ChainPairScores, 'ipsae'>[]> {
  const residues = [...model.kinds.keys()];
  const pairs = [];
  for (const [a, b] of pairsOf(chainsOf(model, { residues, atoms: residues.map(() => -1) })))
    pairs.push({ chains: [a.id, b.id] as [string, string], pdockq: yield* pdockqOf(model, a, b) });
  return pairs;
}

/** Scores each pair of polymer chains, in the order of the file. */
export async function scoreChainPairs(
  structure: Structure,
  confidence: Confidence,
  { signal }: { signal?: AbortSignal } = {},
): Promise<ChainPairScores[]> {
  checkStructure(structure, 'The first argument');
  if (!confidence?.tokens) throw new TypeError('The second argument must be what readConfidence gives.');
  if (!confidence.size) throw new StructureError('not-found', 'The confidence files have no predicted aligned errors.');
  if (confidence.tokens.residues.at(-1)! >= structure.model.residueCount)
    throw new StructureError('malformed', 'The confidence was read for another structure.');
  return inSlices(chainPairScores(structure, confidence), signal);
}
