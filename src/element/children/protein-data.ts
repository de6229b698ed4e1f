import type { Numbering } from '../../analysis/data/residues.js';
import type { StructureSource } from '../../formats/structure/read.js';
import type { DataMark, DataResult, DataSettings } from '../../scene/data/data-mark.js';
import type { Description } from '../../scene/description.js';
import type { Scene } from '../../scene/drawable.js';
import type { Atom, Residue } from '../../structure/structure.js';
import { CSS_COLOR, STRUCTURE_KINDS } from '../attributes.js';
import { emit } from '../events.js';
import { FileChoice } from '../file-choice.js';
import { keyword, numbers, text } from '../values.js';
import { Child } from './child.js';

/** A table or a map as text, bytes or a `Blob`; row objects; or a number for each polymer residue. */
export type DataSource = StructureSource | ArrayLike<object | number | string | null | undefined>;

const MAX_RADIUS = 20;

const range = numbers(
  'a low and a high number, with a middle between them if wanted',
  ([low, middle, high, extra]) =>
    extra === undefined && (high === undefined ? Math.abs(middle - low) > 0 : (middle - low) * (high - middle) > 0),
);
const size = numbers(
  `two radii above 0 and up to ${MAX_RADIUS}`,
  (radii) => radii.length === 2 && radii.every((radius) => radius > 0 && radius <= MAX_RADIUS),
);

/**
 * Colours the viewer, or the layer or structure round it, by a table or a map.
 * @tag protein-data
 * @fires progress - Some of the file has been read.
 * @fires load - The values are in place.
 * @fires error - The file or the column cannot be read.
 * @fires warning - Some rows do not fit the structure.
 */
export class ProteinDataElement extends Child<DataSettings & { src: string; data: DataSource }> {
  static {
    const columns = { column: text(), chainColumn: text(), residueColumn: text() };
    const numbering = keyword(['author', 'label', 'sequence']);
    const look = { palette: text(), range, missing: CSS_COLOR, size };
    const words = { select: text('all'), label: text(), name: text('value') };
    this.configure({ src: text(), data: STRUCTURE_KINDS.data, ...columns, numbering, ...look, ...words }, 'data');
  }

  /** The URL of a table or a map. */
  declare src: string | undefined;
  declare data: DataSource | undefined;
  /** The values. Without a source: `b-factor`, `occupancy` or `charge`. */
  declare column: string | undefined;
  declare chainColumn: string | undefined;
  declare residueColumn: string | undefined;
  declare numbering: Numbering;
  /** A name, with `-` before it to reverse it, or CSS colours with commas between them. */
  declare palette: string | undefined;
  /** Low and high, with a middle between them if wanted. */
  declare range: string | number[] | undefined;
  /** The colour where there is no value. */
  declare missing: string | undefined;
  /** The radii of a tube at the low and the high value. */
  declare size: string | number[] | undefined;
  /** Where it applies. */
  declare select: string;
  /** Its title in the legend and the tooltip. */
  declare label: string | undefined;
  /** Its word in selections. */
  declare name: string;

  /** @internal */
  override readonly file = new FileChoice(this, 'script', () => this.redescribe());
  #result?: DataResult;
  #warnedOf?: object;

  /** The value of a residue or an atom, or `undefined` if it has none. */
  valueAt(residueOrAtom: Residue | Atom): number | string | undefined {
    return residueOrAtom ? this.#result?.valueAt(residueOrAtom) : undefined;
  }

  /** @internal */
  override describe({ structures, marks }: Description): void {
    const parent = this.parentElement?.closest<Child>('protein-layer, protein-structure');
    const mark: DataMark & { data: undefined } = {
      ...this.values,
      data: undefined,
      kind: 'data',
      id: this.entryId,
      parentId: parent?.entryId,
      source: this.file.source,
      isLazy: (structures.find(({ id }) => id === parent?.entryId) ?? structures[0]).isLazy,
      isHidden: this.hidden || parent?.hidden,
    };
    marks.push(mark);
  }

  /** @internal */
  override showScene({ results, contents }: Scene): void {
    const content = contents.get(this.entryId);
    const known = new Set(content === this.#warnedOf ? this.#result?.warnings.map((old) => JSON.stringify(old)) : []);
    this.#warnedOf = content;
    this.#result = results.get(this.entryId) as DataResult | undefined;
    for (const warning of this.#result?.warnings ?? []) {
      const { attribute, value = '', message } = warning;
      if (known.has(JSON.stringify(warning))) continue;
      known.add(JSON.stringify(warning));
      if (attribute) this.warn(attribute, value, message);
      else emit(this, 'warning', warning);
    }
  }
}
