import { append } from '../../base/lookups.js';
import { each, type Work } from '../../base/work.js';
import { distance } from '../../math/vectors.js';
import { createGrid } from '../../structure/grid.js';
import { areJoined, isOxygen, type BondedAtom } from './atoms.js';
import { canMeet } from './bodies.js';
import { atomsThat, type Feature, type FeatureFinder, type Rule } from './features.js';

/** Closer features clash or are two copies of one, in ångströms. */
const MIN_DISTANCE = 1.5;
/** These bound the work in a pile of atoms, and are far above what dozens of models in one place need. */
const MAX_NEIGHBOURS = 1024;
const PATIENCE = 8192;

/** Two features that meet a rule. */
interface Match {
  from: Feature;
  to: Feature;
  water?: Feature;
}

const waters = atomsThat((atom) => atom.isWater && isOxygen(atom));

/** Calls `found` for whatever meets a rule, with either end on either side. It may do so twice for one pair. */
export function* eachMatch(rule: Rule, atoms: BondedAtom[], found: (match: Match) => void): Work<void> {
  function* collect(finder: FeatureFinder): Work<Feature[]> {
    const features: Feature[] = [];
    yield* each(atoms.length, (i) => features.push(...finder(atoms[i])), 512);
    return features;
  }
  const on = (side: 'from' | 'to', features: Feature[]) =>
    features.filter((feature) => feature.atoms.some(({ body, index }) => body.member[side][index]));
  const firsts = yield* collect(rule.first);

  const { isBridgedBy, holds, maxDistance } = rule;
  if (isBridgedBy) {
    const solvent = yield* collect(waters);
    const partners = new Map<Feature, Feature[]>();
    yield* eachNear(solvent, on('from', firsts), maxDistance / 2, (water, from) => append(partners, water, from));
    yield* eachNear([...partners.keys()], on('to', firsts), maxDistance / 2, (water, to) => {
      for (const from of partners.get(water)!) {
        if (areApart(from, to) && isBridgedBy(water, from, to)) found({ from, to, water });
      }
    });
    return;
  }

  const seconds = rule.second === rule.first ? firsts : yield* collect(rule.second);
  yield* eachNear(on('from', firsts), on('to', seconds), maxDistance, (from, to) => {
    if (holds?.(from, to) ?? true) found({ from, to });
  });
  if (seconds === firsts) return;
  yield* eachNear(on('from', seconds), on('to', firsts), maxDistance, (from, to) => {
    if (holds?.(to, from) ?? true) found({ from, to });
  });
}

/** Whether two features are neither in different models, nor on one spot, nor held together by bonds. */
const areApart = (a: Feature, b: Feature) =>
  canMeet(a.atoms[0].body, b.atoms[0].body) &&
  distance(a.center, b.center) > MIN_DISTANCE &&
  !a.atoms.some((own) => b.atoms.some((other) => areJoined(own, other)));

function* eachNear(these: Feature[], those: Feature[], reach: number, visit: (a: Feature, b: Feature) => void) {
  const all = [...those, ...these];
  const positions = new Float32Array(3 * all.length);
  yield* each(all.length, (i) => positions.set([all[i].center.x, all[i].center.y, all[i].center.z], 3 * i));
  const grid = yield* createGrid(positions, Uint32Array.from(those.keys()), 2 * reach, MAX_NEIGHBOURS);
  const search = (i: number) => {
    for (let k = grid.near(those.length + i, reach, PATIENCE); k--;) {
      if (areApart(these[i], those[grid.found[k]])) visit(these[i], those[grid.found[k]]);
    }
  };
  yield* each(these.length, search, 64);
}
