/** What a report says of each structure. */
import { mean } from 'd3-array';
import { chainPairPdockqs, chainPairScores } from '../../analysis/prediction/chain-pairs.js';
import { inSlices } from '../../base/work.js';
import { attachedConfidence } from '../../formats/prediction/attached.js';
import { polymerChains } from '../../scene/colors/chain.js';
import type { LoadedFile } from '../../scene/members/loaded-file.js';
import type { SceneMember } from '../../scene/members/member.js';
import type { Model } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';
import type { ReportedStructure } from './report.js';

/** Digits after the point, of a score from 0 to 1. */
const SCORE_DIGITS = 4;
/** With a leading zero, it is a code. */
const NUMBER = /^[-+]?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i;

export const rounded = (value: number, digits = 2): number => +value.toFixed(digits) + 0;

/** A long code of digits stays text, and a small value such as a dissociation constant keeps its digits. */
function valueOf(text: string): number | string {
  const value = NUMBER.test(text.trim()) ? +text : NaN;
  if (!(Math.abs(value) <= Number.MAX_SAFE_INTEGER)) return text;
  return Math.abs(value) < 0.1 ? +value.toPrecision(SCORE_DIGITS) : rounded(value, SCORE_DIGITS);
}

function meanPlddt({ traceAtoms, bFactors, plddtScale }: Model): number | undefined {
  const value = mean(traceAtoms, (atom) => bFactors[atom]);
  return plddtScale && value !== undefined ? rounded(plddtScale * value) : undefined;
}

/** It rejects if the errors cannot be read. */
async function chainPairsOf(structure: Structure, signal?: AbortSignal): Promise<ReportedStructure['chain_pairs']> {
  if (polymerChains(structure.model).length < 2) return [];
  const confidence = await attachedConfidence(structure);
  const pairs: ReportedStructure['chain_pairs'] = confidence?.size
    ? await inSlices(chainPairScores(structure, confidence), signal)
    : structure.isPredicted
      ? await inSlices(chainPairPdockqs(structure), signal)
      : [];
  return pairs.map(({ chains, ipsae, pdockq }) => ({
    chains,
    ipsae: ipsae && rounded(ipsae, SCORE_DIGITS),
    pdockq: rounded(pdockq, SCORE_DIGITS),
  }));
}

export async function reportedStructure(
  { name, structure, alignment }: SceneMember,
  { model }: LoadedFile,
  signal?: AbortSignal,
): Promise<ReportedStructure> {
  return {
    name,
    title: structure.title,
    file: structure.tables().parsed.fileInJob,
    model,
    atoms: structure.atomCount,
    residues: structure.residueCount,
    chains: [...structure.chainIds],
    plddt: meanPlddt(structure.model),
    properties: Object.fromEntries(Object.entries(structure.properties).map(([key, text]) => [key, valueOf(text)])),
    chain_pairs: await chainPairsOf(structure, signal),
    alignment: alignment && {
      rmsd: rounded(alignment.rmsd),
      core: alignment.coreSize,
      rmsd_all: rounded(alignment.rmsdAll),
      paired: alignment.paired,
      tm_score: rounded(alignment.tmScore, SCORE_DIGITS),
    },
  };
}
