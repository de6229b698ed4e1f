/**
 * Parts of a prediction that are placed with confidence relative to each other. As in Tristan Croll's pae_to_domains,
 * tokens are joined by their inverse errors, and the graph is split by greedy modularity.
 */
import { each, type Work } from '../../base/work.js';
import { ERROR_STEPS, type ErrorMatrix } from '../../formats/prediction/errors.js';

/** In ångströms. Two tokens with a greater mean error are not joined. */
const CUTOFF = 5;
const LEAST_ERROR = 0.2;
/** Below 1, it favours larger domains. */
const RESOLUTION = 0.5;
/** Runs of tokens are clustered as one, so that there are no more than this. Each token then chooses for itself. */
const MAX_NODES = 400;
/** Tokens this near in the chain are placed well even in a loose tail, and so prove nothing. */
const NEIGHBORS = 4;
/** A token belongs to a domain if it is joined to this many others of it, and a domain has at least this many tokens. */
const MIN_PARTNERS = 4;
const MIN_TOKENS = 10;

/** Visits each token that `i` is joined to, with the weight of the link. */
function eachLink({ size, values }: ErrorMatrix, i: number, visit: (j: number, weight: number) => void): void {
  for (let j = 0; j < size; j++) {
    // The other direction lies far off in memory, and is read only where it can matter.
    if (values[i * size + j] >= 2 * CUTOFF * ERROR_STEPS || i === j) continue;
    const error = (values[i * size + j] + values[j * size + i]) / (2 * ERROR_STEPS);
    if (error < CUTOFF) visit(j, 1 / Math.max(error, LEAST_ERROR));
  }
}

/** Joins the two communities whose union gains most modularity, for as long as any does. Gives each node's community. */
function* communitiesOf(weights: Float64Array[]): Work<number[]> {
  const degrees = weights.map((row) => row.reduce((sum, weight) => sum + weight));
  const total = degrees.reduce((sum, degree) => sum + degree);
  let communities = [...weights.keys()];
  for (let alive = communities; ; yield) {
    let best = { gain: 0, kept: 0, gone: 0 };
    for (const kept of alive) {
      for (const gone of alive) {
        const gain = kept < gone ? weights[kept][gone] - (RESOLUTION * degrees[kept] * degrees[gone]) / total : 0;
        if (gain > best.gain) best = { gain, kept, gone };
      }
    }
    const { gain, kept, gone } = best;
    if (!gain) return communities;
    alive = alive.filter((node) => node !== gone);
    for (const other of alive) weights[other][kept] = weights[kept][other] += weights[gone][other];
    degrees[kept] += degrees[gone];
    communities = communities.map((community) => (community === gone ? kept : community));
  }
}

/** Each token's domain, counted from 0 in the order of the file, or -1 for none. */
export function* findDomains(matrix: ErrorMatrix): Work<number[]> {
  const { size } = matrix;
  const run = Math.ceil(size / MAX_NODES);
  const nodes = Math.ceil(size / run);
  const weights = Array.from({ length: nodes }, () => new Float64Array(nodes));
  yield* each(size, (i) => eachLink(matrix, i, (j, weight) => (weights[(i / run) | 0][(j / run) | 0] += weight)), 16);
  const communities = yield* communitiesOf(weights);

  const chosen: number[] = [];
  const members = new Uint32Array(nodes);
  function choose(i: number): void {
    const [pulls, partners] = [new Float64Array(nodes), new Uint32Array(nodes)];
    eachLink(matrix, i, (j, weight) => {
      pulls[communities[(j / run) | 0]] += weight;
      if (Math.abs(i - j) > NEIGHBORS) partners[communities[(j / run) | 0]]++;
    });
    const strongest = run > 1 ? pulls.indexOf(Math.max(...pulls)) : communities[i];
    chosen[i] = partners[strongest] >= MIN_PARTNERS ? strongest : -1;
    if (chosen[i] >= 0) members[strongest]++;
  }
  yield* each(size, choose, 16);
  const kept = [...new Set(chosen)].filter((community) => members[community] >= MIN_TOKENS);
  return chosen.map((community) => kept.indexOf(community));
}
