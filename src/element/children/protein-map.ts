import type { Shading } from '../../description/look.js';
import type { StructureSource } from '../../formats/structure/read.js';
import { Child } from './child.js';

/**
 * A contour of a density, a potential or an orbital.
 * @tag protein-map
 * @fires progress - Some of the file has been read.
 * @fires load - The contour is in place.
 * @fires error - The file cannot be read, or the contour is too large.
 */
export class ProteinMapElement extends Child {
  static {
    this.configureAs('protein-map');
  }

  /** The URL of a CCP4, MRC, cube or OpenDX file. */
  declare src: string | undefined;
  declare data: StructureSource | undefined;
  /** A value, or a multiple of sigma above the mean, such as `1.5σ`. By default it suits the kind of map. */
  declare level: number | string | undefined;
  /** Only what is near this selection is shown. */
  declare around: string | undefined;
  /** How near, in ångströms. */
  declare within: number;
  declare visualStyle: 'mesh' | 'surface';
  /** A CSS colour. */
  declare color: string | undefined;
  /** With this, the opposite level is shown too. */
  declare negativeColor: string | undefined;
  declare opacity: number;
  /** By default the viewer's. */
  declare shading: Shading | undefined;
}
