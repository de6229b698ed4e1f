import type { Superposition } from '../../analysis/superposition/superposition.js';
import type { Format, StructureSource } from '../../formats/structure/read.js';
import type { Description, LoadOptions } from '../../scene/description.js';
import type { Scene } from '../../scene/drawable.js';
import type { ColorFunction, Radius, Shading, VisualStyle } from '../../scene/look.js';
import type { SecondaryStructure } from '../../structure/secondary/regions.js';
import type { Structure } from '../../structure/structure.js';
import { STRUCTURE_KINDS, type StructureValues } from '../attributes.js';
import { FileChoice, type Loadable } from '../file-choice.js';
import { loadedStructure, optionsOf, STRUCTURE_SCRIPT, structureEntry } from '../structure-entry.js';
import { text, type Kind } from '../values.js';
import { Child } from './child.js';

/** A selection, or the bare attribute, which a framework may pass as `true`. */
const ALIGN_TO: Kind = { ...text(undefined, true), parse: (value) => (value === true ? '' : `${value}`) };

type Values = StructureValues & Record<'name' | 'alignTo' | 'alignOn', string>;

/**
 * Another structure in the viewer's scene.
 * @tag protein-structure
 * @fires progress - Some of the file has been read.
 * @fires load - `structure` is new.
 * @fires error - A load failed.
 * @fires model-change - Another model is on show.
 */
export class ProteinStructureElement extends Child<Values> {
  static {
    this.configure({ ...STRUCTURE_KINDS, name: text(), alignTo: ALIGN_TO, alignOn: text() }, 'data');
  }

  /** Its word in selections. */
  declare name: string | undefined;
  /** The atoms of the other structures to superpose it on; blank for the first structure's polymer. */
  declare alignTo: string | undefined;
  /** Its own atoms to fit; by default its polymer. */
  declare alignOn: string | undefined;

  declare src: string | undefined;
  declare pdbId: string | undefined;
  declare alphafoldId: string | undefined;
  declare data: StructureSource | undefined;
  declare format: Format | undefined;
  declare assembly: string | undefined;
  declare trajectory: Loadable | undefined;
  declare fit: string | undefined;
  declare model: number | 'all';
  declare play: number | boolean;
  declare secondaryStructure: SecondaryStructure;
  declare select: string;
  declare hide: string;
  declare loading: 'lazy' | 'eager';
  declare visualStyle: VisualStyle;
  declare radius: Radius | undefined;
  declare slices: number | undefined;
  declare stacks: number | undefined;
  declare color: string | ColorFunction;
  declare carbonColor: string | ColorFunction | undefined;
  declare opacity: number;
  declare shading: Shading;
  declare halftone: string;
  declare decoration: string;

  /** @internal */
  override readonly file = new FileChoice(this, STRUCTURE_SCRIPT, () => this.redescribe());
  #alignment: Superposition | null = null;

  /** The structure that is shown, at the coordinates of its file. */
  get structure(): Structure | null {
    return this.file.content?.structures[0] ?? null;
  }

  /** How `align-to` has moved it. */
  get alignment(): Superposition | null {
    return this.#alignment;
  }

  /** Opens a URL, bytes or a `Blob`, as the viewer's `load` does. */
  load(source: Loadable, options?: LoadOptions): Promise<Structure> {
    this.file.load(source, options);
    return loadedStructure(this.loadInViewer());
  }

  /** @internal */
  override describe({ structures, look }: Description): void {
    const { alignTo, alignOn, loading } = this.values;
    structures.push({
      ...structureEntry(this.values, this.file, look),
      id: this.entryId,
      name: this.name?.trim() || `structure${structures.length + 1}`,
      isHidden: this.hidden,
      isLazy: loading ? loading === 'lazy' : structures[0].isLazy,
      alignTo: alignTo?.trim(),
      alignOn,
    });
  }

  /** @internal */
  override showScene({ alignments }: Scene): void {
    this.#alignment = alignments.get(this.entryId) ?? null;
  }

  /** @internal */
  protected override read(name: keyof Values): unknown {
    return name === 'model' ? optionsOf(this.values, this.file).model : super.read(name);
  }
}
