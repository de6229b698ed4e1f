import type { StructureSource } from '../../formats/structure/read.js';
import type { MapMark, MapSettings } from '../../scene/contour/map-mark.js';
import type { Description } from '../../scene/description.js';
import { SHADINGS, type Shading } from '../../scene/look.js';
import { CSS_COLOR, SIZE_KINDS, STRUCTURE_KINDS } from '../attributes.js';
import { FileChoice } from '../file-choice.js';
import { keyword, level, number, text } from '../values.js';
import { Child } from './child.js';

/**
 * A contour of a density, a potential or an orbital.
 * @tag protein-map
 * @fires progress - Some of the file has been read.
 * @fires load - The contour is in place.
 * @fires error - The file cannot be read, or the contour is too large.
 */
export class ProteinMapElement extends Child<MapSettings & { src: string; data: StructureSource }> {
  static {
    this.configure(
      {
        src: text(),
        data: STRUCTURE_KINDS.data,
        level,
        around: text(),
        within: number(0, 1000, 2),
        visualStyle: keyword(['mesh', 'surface']),
        color: CSS_COLOR,
        negativeColor: CSS_COLOR,
        opacity: SIZE_KINDS.opacity,
        shading: keyword(SHADINGS, null),
      },
      'data',
    );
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

  /** @internal */
  override readonly file = new FileChoice(this, 'script', () => this.redescribe());

  /** @internal */
  override describe({ structures: [{ isLazy }], marks }: Description): void {
    const { entryId: id, hidden: isHidden, values, file } = this;
    const mark: MapMark = { ...values, kind: 'map', id, source: file.source, isLazy, isHidden };
    marks.push(mark);
  }
}
