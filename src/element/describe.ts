import type { Description, Id, StructureEntry, ViewSettings } from '../scene/description.js';
import type { ViewerValues } from './attributes.js';
import type { Child } from './children/child.js';

/** What the description of a `<protein-shader>` is made from. */
interface Tags {
  values: Partial<ViewerValues>;
  /** The viewer's own structure. */
  own: StructureEntry;
  children: Child[];
  /** The `camera` attribute, which unlike the property holds for every new file. */
  camera: string | null;
  hover: ViewSettings['hover'];
  theme: number;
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

/** Reads a viewer's tags. The viewer's own structure comes first, and each child adds its entry. */
export function describe({ values, own, children, camera, hover, theme }: Tags, last?: Description): Description {
  const { highlight, focusOn, projection, quality, detail, outline, occlusion, fog, clip, spin } = values;
  const { shading, halftone } = own.look;
  const description: Description = {
    structures: [own],
    layers: [],
    marks: [],
    look: { shading, halftone },
    highlight,
    focusOn,
    theme,
    view: {
      detail,
      outline,
      occlusion,
      fog,
      clip,
      spin,
      hover,
      camera: camera ?? undefined,
      isOrthographic: projection === 'orthographic',
      isAlwaysSharp: quality === 'full',
    },
  };
  for (const child of children) child.describe(description);
  rank(description.structures, last?.structures ?? []);
  return description;
}
