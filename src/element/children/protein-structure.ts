import type { Superposition } from '../../analysis/superposition/superposition.js';
import type { LoadOptions } from '../../description/entries.js';
import type { ColorFunction, Radius, Shading, VisualStyle } from '../../description/look.js';
import type { Format, StructureSource } from '../../formats/structure/read.js';
import type { SecondaryStructure } from '../../structure/secondary/regions.js';
import type { Structure } from '../../structure/structure.js';
import type { Loadable } from '../file-choice.js';
import { Child } from './child.js';

/**
 * Another structure in the viewer's scene.
 * @tag protein-structure
 * @fires progress - Some of the file has been read.
 * @fires load - `structure` is new.
 * @fires error - A load failed.
 * @fires model-change - Another model is on show.
 */
export class ProteinStructureElement extends Child {
  static {
    this.configureAs('protein-structure');
  }

  /** Its word in selections. */
  declare name: string | undefined;
  /** Its name in the legend and the tooltip. */
  declare label: string | undefined;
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
  declare confidence: Loadable | readonly Loadable[] | undefined;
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

  /** The structure that is shown, at the coordinates of its file. */
  get structure(): Structure | null {
    return this.file!.content?.structures[0] ?? null;
  }

  /** How `align-to` has moved it. */
  get alignment(): Superposition | null {
    return this.viewer?.scene?.alignments.get(this.entryId) ?? null;
  }

  /** Opens a URL, bytes or a `Blob`, as the viewer's `load` does. */
  load(source: Loadable, options?: LoadOptions): Promise<Structure> {
    return this.file!.load(source, options);
  }
}
