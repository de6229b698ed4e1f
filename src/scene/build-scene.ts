import type { Structure } from '../structure/structure.js';
import type { Work } from '../structure/work.js';
import type { Caption, Drawing, Scene } from './drawable.js';
import { cloudsOf, extentOf } from './extent.js';
import { baseOf, groupsOf } from './groups.js';
import { markerDrawings } from './markers.js';
import { idOf } from './memo.js';
import { occlusionOf } from './occlusion.js';
import { paintAtoms } from './paint.js';
import type { Marker, Script } from './script.js';
import { maskExtent, type Selector } from './selector.js';
import { STYLES } from './styles/index.js';

/** Enough atoms to tell which side is the broadest. */
const BULK_ATOMS = 4000;

function* atomDrawings(selector: Selector, script: Script): Work<Drawing[]> {
  const { memo, host } = selector;
  const structure = selector.structure as Structure;
  const highlight = script.highlight ? yield* selector.mask(script.highlight, 'highlight') : undefined;
  const drawings: Drawing[] = [];
  for (const group of yield* groupsOf(selector, script)) {
    const { look, meetsCartoon } = group;
    const { radius, slices, stacks } = look;
    const style = STYLES[look.visualStyle];
    const coats = [{ mask: group.mask, color: look.color, opacity: look.opacity }, ...group.coats];
    const isInk = look.shading === 'ink';
    const paint = yield* memo.of(
      [paintAtoms, structure, highlight, style.unit, isInk, script.theme, ...coats.flatMap(Object.values)],
      () => paintAtoms(structure, coats, highlight, style.unit, isInk, host),
    );
    for (const [part, { mask: within, transforms }] of structure.parts.entries()) {
      const mask = yield* selector.combine(group.mask, within, 1);
      const whole = group.whole && (yield* selector.combine(group.whole, within, 1));
      const shapes = yield* memo.of([style, structure, mask, whole, radius, slices, stacks, meetsCartoon], () =>
        style.shapes({ structure, mask, whole, copies: transforms.length, radius, slices, stacks, meetsCartoon }),
      );
      drawings.push({ shapes, transforms, paint, look, part });
    }
  }
  return drawings;
}

/**
 * Builds the drawables, reusing all that the selector's memo has. It also gives the caption of each marker that
 * measures a distance.
 */
export function* buildScene(selector: Selector, script: Script): Work<[Scene, Map<Marker, Caption>]> {
  const { structure, memo } = selector;
  const drawings = structure ? yield* atomDrawings(selector, script) : [];
  const captions = new Map<Marker, Caption>();
  drawings.push(...(yield* markerDrawings(selector, script, captions)));

  const keyOf = (some: Drawing[]) => some.map(({ shapes }) => idOf(shapes)).join();
  const extent = yield* memo.of([extentOf, keyOf(drawings)], () => extentOf(cloudsOf(drawings)));
  // What is translucent, or only a mark, casts no shade.
  const solid = drawings.filter(
    ({ paint, part, look }) => paint.hasOpaque && part >= 0 && look.shading !== 'wireframe',
  );
  const occlusion =
    script.hasOcclusion && solid.some(({ shapes }) => shapes.length)
      ? yield* memo.of([occlusionOf, keyOf(solid)], function* () {
          const clouds = cloudsOf(solid);
          return yield* occlusionOf(clouds, solid.length < drawings.length ? yield* extentOf(clouds) : extent);
        })
      : undefined;
  const base = structure && (yield* baseOf(selector, script));
  const bulk =
    base &&
    (yield* memo.of(['bulk', base], () => maskExtent(structure, base, true, Math.ceil(base.length / BULK_ATOMS))));
  return [{ structure, drawings, extent, bulk: bulk?.radius ? bulk : extent, occlusion }, captions];
}
