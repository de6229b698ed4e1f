import type { Memo } from '../../base/memo.js';
import { each, ready, type Work } from '../../base/work.js';
import { Vec3d } from '../../math/vec3d.js';
import { vanDerWaalsRadius } from '../../structure/elements.js';
import type { Mask } from '../../structure/model.js';
import { selectMasks } from '../../structure/selection/members.js';
import { parseSelection } from '../../structure/selection/parser.js';
import type { StructureEntry } from '../description.js';
import type { Extent } from '../drawable.js';
import { extentOf, type Cloud } from '../extent.js';
import type { Host } from '../host.js';
import { Balls } from '../shapes/primitives.js';
import { transformsOf, type SceneMember } from './member.js';

/** The centre and size of a point or of some atoms. */
export type Place = Pick<Extent, 'center' | 'radius'>;

/** `x y z`, or `undefined` for any other text. */
function parsePoint(text: string): Vec3d | undefined {
  const numbers = text
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(Number);
  return numbers.length === 3 && numbers.every((value) => Math.abs(value) < 1e6) ? new Vec3d(...numbers) : undefined;
}

/** The atoms of a mask: in all copies, or in the first that has any. `stride` thins them out. */
function* cloudsOfMask(member: SceneMember, mask: Mask, everyCopy: boolean, stride: number): Work<Cloud[]> {
  const { model, parts } = member.structure;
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
    const transforms = transformsOf(member, part);
    if (!everyCopy) return [{ balls: balls.values, transforms: [transforms[0]] }];
    clouds.push({ balls: balls.values, transforms });
  }
  return clouds;
}

/**
 * Turns the selections in attributes into masks, one for each member, and into places. Each warns once, for as long
 * as it stays the same.
 */
export class Selector {
  /** The names of values that have not come, in lower case. A selection with one may well match nothing. */
  readonly awaited = new Set<string>();

  constructor(
    readonly members: SceneMember[],
    /** Of all structures, also those that are hidden or have not come. */
    readonly names: string[],
    readonly memo: Memo,
    readonly host: Host,
  ) {}

  /** For a key of the memo: all that a selection depends on. */
  get key(): unknown[] {
    return [...this.#topologyKey, ...this.members.flatMap(({ structure, matrix }) => [structure, matrix])];
  }

  /** The same for a selection that does not ask where atoms are, and so holds from one frame to the next. */
  get #topologyKey(): unknown[] {
    return this.members.flatMap(({ name, structure, values = [] }) => [
      name,
      structure.topology,
      ...[...values].flat(),
    ]);
  }

  /**
   * `undefined` for a mistake, or with no structure. Without an `attribute`, matching nothing is no cause for a
   * warning; with an `entry`, it has to match atoms of that structure.
   */
  *masks(expression: string, attribute?: string, entry?: StructureEntry): Work<Mask[] | undefined> {
    if (!this.members.length) return undefined;
    const key = this.#isSpatial(expression) ? this.key : this.#topologyKey;
    const outcome = yield* this.memo.of(['selection', expression, ...this.names, ...key], () =>
      this.#evaluate(expression),
    );
    if (outcome instanceof Error) {
      if (attribute) yield* this.warnOnce(attribute, expression, outcome.message);
      return undefined;
    }
    const masks: Mask[] = [];
    for (const [index, { structure }] of this.members.entries()) {
      masks.push(yield* this.#reuse([expression, structure.topology, this.members[index].entry.id], outcome[index]));
    }
    const matches = masks.some((mask, i) => (!entry || this.members[i].entry === entry) && mask.includes(1));
    const isEarly = expression.split(/[\s()<>=!&|]/).some((word) => this.awaited.has(word.toLowerCase()));
    if (attribute && !matches && !isEarly && !/^\s*none\s*$/i.test(expression)) {
      yield* this.warnOnce(attribute, expression, 'the selection matches no atom.');
    }
    return masks;
  }

  *warnOnce(attribute: string, value: string, cause: string): Work<void> {
    yield* this.memo.of(['warning', attribute, value, cause], () => ready(this.host.warn(attribute, value, cause)));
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

  /** Where some atoms are; `undefined` if there are none. It looks at up to `maxAtoms` of each member. */
  *extent(masks: Mask[], { everyCopy = true, maxAtoms = Infinity } = {}): Work<Extent | undefined> {
    const { members } = this;
    const extent = yield* this.memo.of(['extent', everyCopy, maxAtoms, ...masks, ...this.key], function* () {
      const clouds: Cloud[] = [];
      for (const [index, mask] of masks.entries()) {
        const stride = Math.max(Math.ceil(mask.length / maxAtoms), 1);
        clouds.push(...(yield* cloudsOfMask(members[index], mask, everyCopy, stride)));
      }
      return yield* extentOf(clouds);
    });
    return extent.radius ? extent : undefined;
  }

  /** Where a selection is, in all copies; `undefined`, after a warning, if it is nowhere. */
  *locate(expression: string, attribute: string): Work<Extent | undefined> {
    const masks = yield* this.masks(expression, attribute);
    return masks && (yield* this.extent(masks));
  }

  /** The place of `x y z`, or of a selection in the first copy; `undefined`, after a warning, if there is none. */
  *place(text: string, attribute: string): Work<Place | undefined> {
    const center = parsePoint(text);
    if (center) return { center, radius: 0 };
    const isSelection = /[a-z*/]/i.test(text);
    if (!isSelection) yield* this.warnOnce(attribute, text, 'it must be x y z, or a selection.');
    const masks = isSelection ? yield* this.masks(text, attribute) : undefined;
    return masks && (yield* this.extent(masks, { everyCopy: false }));
  }

  #isSpatial(expression: string): boolean {
    const values = this.members.flatMap((member) => [...(member.values?.keys() ?? [])]);
    try {
      return parseSelection(expression, { structures: this.names, values }).isSpatial;
    } catch {
      // A mistake is the same wherever the atoms are.
      return false;
    }
  }

  *#evaluate(expression: string): Work<Mask[] | Error> {
    try {
      return yield* selectMasks(expression, this.members, { structures: this.names });
    } catch (error) {
      return error as Error;
    }
  }

  /** The last mask under a key if it has the same atoms, so that a change to one structure rebuilds no other. */
  *#reuse(key: unknown[], mask: Mask): Work<Mask> {
    const last = yield* this.memo.of(['last mask', ...key], () => ready({ mask, equal: mask }));
    if (last.equal !== mask && mask.some((value, atom) => value !== last.mask[atom])) last.mask = mask;
    last.equal = mask;
    return last.mask;
  }
}
