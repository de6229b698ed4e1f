import { VIEWER_ATTRIBUTES } from './attributes.js';
import type { Description } from './description.js';
import type { Id, LayerEntry, StructureEntry } from './entries.js';
import { rowOf, structureEntry, type Mark, type Tag, type TagName } from './tags.js';
import { settingsOf } from './values.js';

export interface ChildTag extends Tag {
  name: TagName;
}

/** Gives each structure the rank that it had, or else the lowest that is free, so that none changes its colour. */
function rank(structures: StructureEntry[], last: StructureEntry[]): void {
  const ranks = new Map<Id, number | undefined>(last.map(({ id, rank }) => [id, rank]));
  const taken = new Set(structures.map(({ id }) => ranks.get(id)));
  let free = 0;
  for (const entry of structures) {
    while (taken.has(free)) free++;
    entry.rank = ranks.get(entry.id) ?? free++;
  }
}

/** Reads a viewer's tag and the tags inside it, in the order of the page. `last` is the viewer's last description. */
export function describe(viewer: Tag<typeof VIEWER_ATTRIBUTES>, children: ChildTag[], last?: Description): Description {
  const main = structureEntry(viewer);
  const structures = [main];
  const layers: LayerEntry[] = [];
  const marks: Mark[] = [];
  for (const { name, ...tag } of children) {
    const entry = rowOf(name).toEntry(tag, main);
    if (entry.type === 'structure') {
      structures.push({ ...entry, name: entry.name || `structure${structures.length + 1}` });
    } else if (entry.type === 'layer') layers.push(entry);
    else {
      // Data belongs to the layer or structure round it, and is hidden with that.
      const parent =
        entry.type === 'data' ? [...structures, ...layers].find(({ id }) => id === tag.parentId) : undefined;
      marks.push({ ...entry, isLazy: parent?.isLazy ?? main.isLazy, isHidden: entry.isHidden || parent?.isHidden });
    }
  }
  rank(structures, last?.structures ?? []);

  const { highlight, focusOn, up, turn, projection, quality, ...settings } = settingsOf(
    VIEWER_ATTRIBUTES,
    viewer.values,
  );
  const { shading, halftone, camera, detail, outline, occlusion, fog, clip, spin, controls } = settings;
  const modes = { isOrthographic: projection === 'orthographic', isAlwaysSharp: quality === 'full' };
  return {
    structures,
    layers: layers.filter(({ isHidden }) => !isHidden),
    marks,
    look: { shading, halftone },
    highlight,
    focusOn,
    up,
    turn,
    view: { camera, detail, outline, occlusion, fog, clip, spin, controls, ...modes },
  };
}
