/** The prediction that a plot shows. */
import { chainPairScores } from '../../analysis/prediction/chain-pairs.js';
import { inSlices } from '../../base/work.js';
import { attachedConfidence } from '../../formats/prediction/attached.js';
import type { Confidence } from '../../formats/prediction/confidence.js';
import type { SceneMember } from '../../scene/members/member.js';
import { scoreTexts } from './score-texts.js';

export interface Prediction {
  member: SceneMember;
  confidence: Confidence;
  /** Its scores as text: pTM and ipTM, then the best pairs of chains. */
  scores: string[];
}

const MAX_PAIRS = 12;

/** The first of some members that has confidence data. It rejects if the data cannot be read. */
export async function findPrediction(members: SceneMember[]): Promise<Prediction | undefined> {
  for (const member of members) {
    const { structure } = member;
    const confidence = await attachedConfidence(structure);
    if (!confidence) continue;
    const allPairs = await inSlices(chainPairScores(structure, confidence));
    const pairs =
      allPairs.length > MAX_PAIRS ? allPairs.sort((a, b) => b.ipsae - a.ipsae).slice(0, MAX_PAIRS) : allPairs;
    const ipsae = pairs.map(({ chains, ipsae }) => `ipSAE ${chains.join('–')} ${ipsae.toFixed(2)}`);
    const more = allPairs.length > MAX_PAIRS ? [`and ${allPairs.length - MAX_PAIRS} lower`] : [];
    return { member, confidence, scores: [...scoreTexts(structure.properties), ...ipsae, ...more] };
  }
  return undefined;
}

/** The first model of each structure, or of the one that has this name. */
export const candidatesIn = (members: SceneMember[], name?: string): SceneMember[] =>
  members.filter((member, i) => (!name || member.name === name) && member.entry !== members[i - 1]?.entry);

/** Why there is nothing to plot, given the prediction that was found, if any. */
export const lackOf = (prediction?: Prediction): string =>
  prediction
    ? 'This prediction came without aligned errors.'
    : 'There are no predicted aligned errors for this structure.';
