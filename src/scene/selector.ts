import { Vec3d } from '../math/vec3d.js';
import { vanDerWaalsRadius } from '../structure/elements.js';
import type { Mask } from '../structure/model.js';
import type { Structure } from '../structure/structure.js';
import { each, type Work } from '../structure/work.js';
import type { Extent } from './drawable.js';
import { extentOf, type Cloud } from './extent.js';
import { Balls } from './items.js';
import type { Memo } from './memo.js';
import type { Host } from './paint.js';

/** `x y z`, or `undefined` for any other text. */
function parsePoint(text: string): Vec3d | undefined {
  const numbers = text
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(Number);
  return numbers.length === 3 && numbers.every((value) => Math.abs(value) < 1e6) ? new Vec3d(...numbers) : undefined;
}

/** Where the atoms of a mask are: in all copies, or in the first that has any. `stride` thins them out. */
export function* maskExtent({ model, parts }: Structure, mask: Mask, everyCopy: boolean, stride = 1): Work<Extent> {
  const clouds: Cloud[] = [];
  for (const part of parts) {
    const balls = new Balls();
    yield* each(Math.ceil(model.atomCount / stride), (sample) => {
      const atom = sample * stride;
      if (mask[atom] & part.mask[atom] & model.conformer[atom]) {
        balls.addAtom(model.positions, atom, vanDerWaalsRadius(model.elements[atom]));
      }
    });
    if (!balls.length) continue;
    clouds.push({ balls: balls.values, transforms: everyCopy ? part.transforms : [part.transforms[0]] });
    if (!everyCopy) break;
  }
  return yield* extentOf(clouds);
}

/** Turns the selections in attributes into masks and places. Each warns once, for as long as it stays the same. */
export class Selector {
  constructor(
    readonly structure: Structure | null,
    readonly memo: Memo,
    readonly host: Host,
  ) {}

  /** `undefined` for a mistake. Without an `attribute`, matching nothing is no cause for a warning. */
  *mask(expression: string, attribute?: string): Work<Mask | undefined> {
    const { structure, host } = this;
    if (!structure) return undefined;
    return yield* this.memo.of(['selection', structure, expression, attribute], function* () {
      const warn = (message: string) => attribute && host.warn(attribute, expression, message);
      try {
        const mask = yield* structure.mask(expression);
        if (!mask.includes(1) && !/^\s*none\s*$/i.test(expression)) warn('the selection matches no atom.');
        return mask;
      } catch (error) {
        warn((error as Error).message);
        return undefined;
      }
    });
  }

  *warnOnce(attribute: string, value: string, message: string): Work<void> {
    const { host } = this;
    yield* this.memo.of(['warning', attribute, value, message], function* () {
      yield void host.warn(attribute, value, message);
    });
  }

  /** The atoms that are in `mask` and, by `wanted`, in `other` or not. */
  combine(mask: Mask, other: Mask, wanted: 0 | 1): Work<Mask> {
    return this.memo.of(['both', mask, other, wanted], function* () {
      const result = new Uint8Array(mask.length);
      for (let atom = 0; atom < mask.length; atom++) result[atom] = mask[atom] & (other[atom] ^ wanted ^ 1);
      yield;
      return result;
    });
  }

  /** The centre and size of `x y z` or of a selection; `undefined` if there is no such place. */
  *place(text: string, attribute: string): Work<Pick<Extent, 'center' | 'radius'> | undefined> {
    const center = parsePoint(text);
    if (center) return { center, radius: 0 };
    const isSelection = /[a-z*]/i.test(text);
    if (!isSelection) yield* this.warnOnce(attribute, text, 'it must be x y z, or a selection.');
    const mask = isSelection ? yield* this.mask(text, attribute) : undefined;
    const extent = mask && (yield* this.memo.of(['first copy', mask], () => maskExtent(this.structure!, mask, false)));
    return extent?.radius ? extent : undefined;
  }
}
