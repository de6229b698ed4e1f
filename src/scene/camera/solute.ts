/** The ions of a simulation fill its box. Automatic views leave them out, or the protein would be a speck. */
import type { Memo } from '../../base/memo.js';
import type { Work } from '../../base/work.js';
import { ION, type Mask } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';
import { cloudsOf, type Drawing } from '../drawing.js';
import type { Selector } from '../members/selector.js';
import type { Cloud, Extent } from '../shapes/extent.js';
import { BALL_SIZE } from '../shapes/shape.js';

/** Bound ions reach no farther than this beyond a polymer, in ångströms. */
const BOUND_REACH = 3;

/** The extent of the polymers, if the ions are scattered more widely than the polymers are. */
export function* soluteAmongIons(selector: Selector, bases: Mask[]): Work<Extent | undefined> {
  function* shown(selection: string) {
    const masks = (yield* selector.masks(selection)) ?? [];
    const drawn = masks.map((mask, i) => selector.both(mask, bases[i]));
    return drawn.some((mask) => mask.includes(1)) ? yield* selector.extent(drawn) : undefined;
  }
  const ions = yield* shown('ion');
  const polymers = ions && (yield* shown('polymer'));
  return polymers && ions.radius > polymers.radius + BOUND_REACH ? polymers : undefined;
}

function ballsWithoutIons(balls: Float32Array, { model }: Structure): Float32Array {
  const ownerAt = (at: number) => balls[at - (at % BALL_SIZE) + 4];
  return balls.filter((_, at) => model.kinds[model.atomResidues[ownerAt(at)]] !== ION);
}

export function cloudsWithoutIons(drawing: Drawing, memo: Memo): Cloud[] {
  const structure = drawing.atoms?.member.structure;
  return cloudsOf([drawing]).map(({ balls, transforms }) => ({
    transforms,
    balls: structure ? memo.call(ballsWithoutIons, balls, structure) : balls,
  }));
}
