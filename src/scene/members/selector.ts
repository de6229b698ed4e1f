import { Memo } from '../../base/memo.js';
import type { Work } from '../../base/work.js';
import type { Id, StructureEntry } from '../../description/entries.js';
import { warningOn, type Warning } from '../../description/values.js';
import type { Mask } from '../../structure/model.js';
import { selectIndicesOf, selectMasks, type Member } from '../../structure/selection/members.js';
import { parseSelection } from '../../structure/selection/parser.js';
import type { AtomValues } from '../../structure/selection/space.js';
import { valuesNamed } from '../../structure/selection/terms.js';
import type { Host } from '../host.js';
import type { Extent } from '../shapes/extent.js';
import { extentOfMasks } from './mask-extent.js';
import { both, either, without } from './masks.js';
import type { Placed, SceneMember } from './member.js';

/** A word in selections that stands for a value at each atom. */
export interface NamedValues {
  name: string;
  /** For the members that have values. Absent until the values have loaded. */
  columns?: Map<SceneMember, AtomValues>;
  /** The names of all columns in the table that the values are from. */
  columnNames?: string[];
  /** The values of another column of that table. They are worked out only if something names the column. */
  columnNamed?(name: string, selector: Selector): Work<NamedValues['columns']>;
}

interface SelectorOptions {
  /** Of all structures, including those that are hidden or have not loaded. */
  names: string[];
  memo: Memo;
  host: Host;
  values?: NamedValues[];
  /** Whether warnings are suppressed. */
  isQuiet?: boolean;
}

const NO_VALUES = new Float32Array();

/** A word of a selection, and the sign after it if it is compared. */
const WORD = /([^\s()<>=!&|]+)(\s*!?[<>=])?/g;

const comparedIn = (expression: string) =>
  [...expression.matchAll(WORD)].flatMap(([, word, sign]) => (sign ? word : []));

const haveSameAtoms = (a: Mask, b: Mask) => a.every((isIn, atom) => isIn === b[atom]);

/** `_about` is only part of the memo's key, so that the warning is repeated when it changes. */
const warnAbout = (warn: Host['warn'], warning: Warning, id?: Id, _about?: object) => warn(warning, id);

/** Where several tags give values under one name, the last that has some for a member wins. */
function valuesOf(member: SceneMember, named: NamedValues[]): Map<string, AtomValues> {
  const values = new Map<string, AtomValues>();
  for (const { name, columns } of named) values.set(name, columns?.get(member) ?? values.get(name) ?? NO_VALUES);
  return values;
}

/**
 * Turns the selections in attributes into masks, one for each member, and into places. A faulty selection warns once,
 * and not again until it changes.
 */
export class Selector {
  readonly names: string[];
  readonly memo: Memo;
  readonly host: Host;
  readonly values: NamedValues[];

  readonly #options: SelectorOptions;
  /** The members, with their values. */
  readonly #searched: Member[];
  /** A cache, since every member asks for the same few selections, and working one out looks at all members. */
  readonly #cache = new Map<string, Mask[] | undefined>();

  constructor(
    readonly members: SceneMember[],
    options: SelectorOptions,
  ) {
    this.#options = options;
    this.names = options.names;
    this.memo = options.memo;
    this.host = options.host;
    this.values = options.values ?? [];
    this.#searched = members.map((member) => {
      const { name, structure, matrix } = member;
      return { name, structure, matrix, values: valuesOf(member, this.values) };
    });
  }

  /** The members as structures in their places, without their tags. */
  get placed(): Placed[] {
    return this.members.map(({ structure, matrix }) => ({ structure, matrix }));
  }

  /** The memo compares selectors by this: all that their selections depend on. */
  get memoKey(): unknown {
    return [this.names, this.#searched, this.members.map(({ entry }) => entry.id)];
  }

  /** A selector that also knows these values. */
  withValues(values: NamedValues): Selector {
    return new Selector(this.members, { ...this.#options, values: [...this.values, values] });
  }

  /**
   * A selector that also knows the columns of these names, in any table that has them. A tag's name wins over a
   * column's.
   */
  *withColumns(names: string[]): Work<Selector> {
    const found: NamedValues[] = [];
    for (const name of names) {
      if (this.valuesOf(this.members[0], name)) continue;
      for (const { columnNamed } of this.values) {
        const columns = columnNamed && (yield* columnNamed(name, this));
        if (columns) found.push({ name, columns });
      }
    }
    return found.length ? new Selector(this.members, { ...this.#options, values: [...this.values, ...found] }) : this;
  }

  /** Whether some tag's values have not loaded, so that an unknown word may yet be one of its columns. */
  get awaitsValues(): boolean {
    return this.values.some(({ columns }) => !columns);
  }

  valuesOf(member: SceneMember, name: string): AtomValues | undefined {
    return valuesNamed(valuesOf(member, this.values), name);
  }

  /** A selector for a script's query, which leaves the scene's memo alone and warns each time, or never. */
  apart(isQuiet = this.#options.isQuiet): Selector {
    return new Selector(this.members, { ...this.#options, isQuiet, memo: new Memo() });
  }

  /**
   * `undefined` if the selection has a mistake, or there is no structure. It warns only if given an `attribute`. With
   * an `entry`, it also warns if the selection matches no atom of that structure.
   */
  *masks(expression: string, attribute?: string, entry?: StructureEntry): Work<Mask[] | undefined> {
    const name = `${attribute} ${entry?.id} ${expression}`;
    if (this.members.length && !this.#cache.has(name)) {
      const selector = yield* this.withColumns(comparedIn(expression));
      this.#cache.set(name, yield* selector.#masks(expression, attribute, entry));
    }
    return this.#cache.get(name);
  }

  /** For each member, the public indices of the atoms that a selection matches. A mistake throws. */
  *indices(expression: string): Work<Uint32Array[]> {
    const selector = yield* this.withColumns(comparedIn(expression));
    return yield* selectIndicesOf(expression, selector.#searched, { structures: this.names });
  }

  /** The keywords, properties and macros of a selection, each as a selection. */
  *termsOf(expression: string): Work<string[]> {
    return (yield* this.withColumns(comparedIn(expression))).#parsed(expression)?.terms ?? [];
  }

  warnOnce(attribute: string, value: string, cause: string): void {
    this.tellOnce(warningOn(attribute, value, cause));
  }

  /** The warning is given again whenever `about` changes, as a file's origin does when the file is read again. */
  tellOnce(warning: Warning, id?: Id, about?: object): void {
    if (!this.#options.isQuiet) this.memo.call(warnAbout, this.host.warn, warning, id, about);
  }

  /** The atoms that are in both masks. As with `either` and `without`, the same masks give the same object. */
  both(a: Mask, b: Mask): Mask {
    return this.memo.call(both, a, b);
  }

  either(a: Mask, b: Mask): Mask {
    return this.memo.call(either, a, b);
  }

  without(mask: Mask, removed: Mask): Mask {
    return this.memo.call(without, mask, removed);
  }

  /** Where some atoms are; `undefined` if there are none. It looks at up to `maxAtoms` of each member. */
  *extent(masks: Mask[], { everyCopy = true, maxAtoms = Infinity } = {}): Work<Extent | undefined> {
    const extent = yield* this.memo.run(extentOfMasks, this.placed, masks, everyCopy, maxAtoms);
    return extent.radius ? extent : undefined;
  }

  /** Where a selection is, in all copies; `undefined`, after a warning, if it matches nothing. */
  *locate(expression: string, attribute: string): Work<Extent | undefined> {
    const masks = yield* this.masks(expression, attribute);
    return masks && (yield* this.extent(masks));
  }

  *#masks(expression: string, attribute?: string, entry?: StructureEntry): Work<Mask[] | undefined> {
    const { members, memo } = this;
    // A selection that does not ask where atoms are holds from one frame to the next.
    const searched = this.#parsed(expression)?.isSpatial
      ? this.#searched
      : this.#searched.map(({ name, structure, values }) => ({ name, structure: structure.topology, values }));
    const outcome = yield* memo.attempt(selectMasks, expression, searched, { structures: this.names });
    if (outcome instanceof Error) {
      const mayBeColumn = this.awaitsValues && comparedIn(expression).length > 0;
      if (attribute && !mayBeColumn) this.warnOnce(attribute, expression, outcome.message);
      return undefined;
    }
    // A member whose atoms are the same keeps its mask, so that a change to one structure rebuilds no other.
    const masks = members.map(({ structure, entry: { id, options } }, index) => {
      // The models of one file can share their topology, and still differ in what a selection by distance takes.
      const model = options?.model === 'all' && structure;
      return memo.steady(['mask', expression, structure.topology, id, model], outcome[index], haveSameAtoms);
    });
    const matches = masks.some((mask, i) => (!entry || members[i].entry === entry) && mask.includes(1));
    const words = expression.toLowerCase().split(/[\s()<>=!&|]/);
    const namesUnloadedValues = this.values.some(({ name, columns }) => !columns && words.includes(name.toLowerCase()));
    if (attribute && !matches && !namesUnloadedValues && !/^\s*none\s*$/i.test(expression)) {
      this.warnOnce(attribute, expression, 'the selection matches no atom.');
    }
    return masks;
  }

  /** `undefined` for a mistake. */
  #parsed(expression: string): ReturnType<typeof parseSelection> | undefined {
    try {
      const values = this.values.map(({ name }) => name);
      const isText = (name: string) => this.members.some((member) => this.valuesOf(member, name)?.categories);
      return parseSelection(expression, { structures: this.names, values, isText });
    } catch {
      return undefined;
    }
  }
}
