import type { Numbering } from '../../analysis/data/residues.js';
import type { StructureSource } from '../../formats/structure/read.js';
import type { Atom, Residue } from '../../structure/structure.js';
import { Child } from './child.js';

/** A table or a map as text, bytes or a `Blob`; row objects; or a number for each polymer residue. */
type DataSource = StructureSource | ArrayLike<object | number | string | null | undefined>;

/**
 * Colours the viewer, or the layer or structure round it, by a table or a map.
 * @tag protein-data
 * @fires progress - Some of the file has been read.
 * @fires load - The values are in place.
 * @fires error - The file or the column cannot be read.
 * @fires warning - Some rows do not fit the structure.
 */
export class ProteinDataElement extends Child {
  static {
    this.configureAs('protein-data');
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

  /** The value of a residue or an atom, or `undefined` if it has none. */
  valueAt(residueOrAtom: Residue | Atom): number | string | undefined {
    return residueOrAtom ? this.resultOf('data')?.valueAt(residueOrAtom) : undefined;
  }
}
