/** Chooses what colours a contour. */
import { COLOR_SCHEMES } from '../../description/keywords.js';
import type { Mark } from '../../description/tags.js';
import { warningOn } from '../../description/values.js';
import type { Volume } from '../../formats/map/volume.js';
import { edgesOf } from '../../math/lattice.js';
import type { Drawing } from '../../scene/drawing.js';
import type { DrawnStage } from '../../scene/phases.js';
import type { Mask } from '../../structure/model.js';
import { coloredByAtoms } from './by-atoms.js';
import { coloredByValues } from './by-values.js';

/** The least that an atom's colour reaches unless `within` is set, in ångströms. */
const MIN_REACH = 5;

/** A contour lies farther from its atoms than the usual `within`, and the more so the coarser its map. */
const usualReach = ({ grid }: Volume) => Math.max(MIN_REACH, Math.ceil(2 * edgesOf(grid.toWorld)[0].magnitude()));

export const isOfAtoms = (color: Mark<'map'>['color']) =>
  typeof color === 'function' || [...COLOR_SCHEMES, 'inherit'].some((word) => word === color);

/** A contour in the colours of a second map or of atoms; `undefined` if it keeps its one colour. */
export function* colored(mark: Mark<'map'>, stage: DrawnStage, plain: Drawing, volume: Volume, masks: Mask[]) {
  const { description, selector, files, paintings } = stage;
  const data = description.marks.findLast(
    (other): other is Mark<'data'> => other.type === 'data' && other.parentId === mark.id && !other.isHidden,
  );
  if (!plain.shapes.length) return undefined;
  if (data && files.get(data.id)?.map)
    return yield* coloredByValues(plain, mark.opacity, { data, contoured: volume }, stage);
  // A table colours the atoms, and the contour follows them.
  const color = data && (!data.source || files.has(data.id)) ? 'inherit' : mark.color;
  if (!color || !isOfAtoms(color)) return undefined;
  const reach = mark.around ? Infinity : (mark.written.within ?? usualReach(volume));
  const result = yield* coloredByAtoms(plain, mark.opacity, { color, masks, reach, paintings }, selector);
  if (!result && description.structures.every(({ id, source }) => !source || files.has(id))) {
    const cause = selector.members.length
      ? `no atom is within ${reach} Å of the contour.`
      : 'it takes the colours of a structure, and the viewer has none.';
    selector.tellOnce(warningOn('color', typeof color === 'string' ? color : 'a function', cause), mark.id);
  }
  return result;
}
