import { VIEWER_ATTRIBUTES } from './attributes.js';
import type { Description } from './description.js';
import type { Id, LayerEntry, StepEntry, StructureEntry } from './entries.js';
import { rowOf, structureEntry, type Mark, type Tag, type TagName } from './tags.js';
import { settingsOf } from './values.js';

export interface ChildTag extends Tag {
  name: TagName;
  /** The step whose tag is round its own. */
  stepId?: Id;
}

type ViewerTag = Tag<typeof VIEWER_ATTRIBUTES>;
export type ViewerValues = ViewerTag['values'];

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

/** A viewer's tag with a step's values laid over it. A step that has a subject of its own has its own view of that. */
function overlaid(viewer: ViewerTag, { id, values }: ChildTag, children: ChildTag[]): ViewerTag {
  const { camera, focusOn, ...rest } = viewer.values;
  const hasSubject =
    values.focusOn ||
    children.some(({ name, stepId, isHidden }) => stepId === id && !isHidden && /site|interface/.test(name));
  return {
    ...viewer,
    values: {
      ...rest,
      ...(!hasSubject && { focusOn, camera: values.up || values.turn ? undefined : camera }),
      ...values,
    },
  };
}

/** Reads a viewer's tag and the tags inside it, in the order of the page. `last` is the viewer's last description. */
export function describe(own: ViewerTag, children: ChildTag[], last?: Description): Description {
  const { step: askedStep = 1 } = own.values;
  const shown = children
    .filter(({ name, isHidden }) => name === 'protein-step' && !isHidden)
    .slice(0, askedStep)
    .pop();
  const viewer = shown ? overlaid(own, shown, children) : own;
  const steps: StepEntry[] = [];
  const main = structureEntry(viewer);
  const structures = [main];
  const layers: LayerEntry[] = [];
  const marks: Mark[] = [];
  for (const { name, stepId, ...tag } of children) {
    // The tags of the other steps are hidden, and so keep their files.
    tag.isHidden ||= !!stepId && stepId !== shown?.id;
    const entry = rowOf(name).toEntry(tag, main);
    if (entry.type === 'step') {
      if (!tag.isHidden) steps.push(entry);
    } else if (entry.type === 'structure') {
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
    steps,
    askedStep,
    step: Math.min(askedStep, steps.length),
    look: { shading, halftone },
    highlight,
    focusOn,
    up,
    turn,
    view: { camera, detail, outline, occlusion, fog, clip, spin, controls, ...modes },
  };
}
