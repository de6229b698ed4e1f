import type { VIEWER_ATTRIBUTES } from './attributes.js';
import { INTERACTION_ATTRIBUTES, PICTURE_ATTRIBUTES, SUBJECT_ATTRIBUTES } from './attributes.js';
import type { Description } from './description.js';
import type { Id, LayerEntry, MarkTraits, StepEntry, StructureEntry } from './entries.js';
import { structureEntry, type Tag } from './rows.js';
import { childRowOf, type ChildName, type Mark } from './tags.js';
import { settingsOf } from './values.js';

export interface ChildTag extends Omit<Tag, 'parentId'> {
  name: ChildName;
  /** The ids of the child tags that enclose this one, from the inside out. */
  ancestorIds?: Id[];
}

export type ViewerTag = Tag<typeof VIEWER_ATTRIBUTES>;
export type ViewerValues = ViewerTag['values'];

/** Gives each structure its previous rank, or else the lowest free one, so that no structure changes its colour. */
function rank(structures: StructureEntry[], last: StructureEntry[]): void {
  const ranks = new Map<Id, number | undefined>(last.map(({ id, rank }) => [id, rank]));
  const taken = new Set(structures.map(({ id }) => ranks.get(id)));
  let free = 0;
  for (const entry of structures) {
    while (taken.has(free)) free++;
    entry.rank = ranks.get(entry.id) ?? free++;
  }
}

/** A tag with a step's or a panel's values laid over it. One with a close-up ignores the tag's `camera`, `focus-on` and `face`. */
export function overlaid(viewer: ViewerTag, values: ViewerValues, hasCloseUp: boolean): ViewerTag {
  const { camera, focusOn, face, ...rest } = viewer.values;
  const inherited =
    values.focusOn || hasCloseUp
      ? {}
      : { focusOn, face, camera: values.up || values.turn || values.face ? undefined : camera };
  return { ...viewer, values: { ...rest, ...inherited, ...values } };
}

/** The tags, each with the ids of the step and of the layer, structure or map that enclose it. */
function nested(children: ChildTag[]) {
  const names = new Map(children.map(({ id, name }) => [id, name]));
  return children.map(({ name, ancestorIds = [], ...tag }) => {
    const nearest = (...wanted: ChildName[]) => ancestorIds.find((id) => wanted.includes(names.get(id)!));
    return {
      name,
      stepId: nearest('protein-step'),
      tag: { ...tag, parentId: nearest('protein-layer', 'protein-structure', 'protein-map') },
    };
  });
}

/** Reads a viewer's tag and the tags inside it, in the order of the page. `last` is the viewer's last description. */
export function describe(viewerTag: ViewerTag, children: ChildTag[], last?: Description): Description {
  const { step: askedStep, controls } = settingsOf(INTERACTION_ATTRIBUTES, viewerTag.values);
  const tags = nested(children);
  const shown = children
    .filter(({ name, isHidden }) => name === 'protein-step' && !isHidden)
    .slice(0, askedStep)
    .pop();
  const isCloseUp = ({ name, tag }: (typeof tags)[number]) =>
    !tag.isHidden && (childRowOf(name).toEntry(tag, structureEntry(viewerTag)) as MarkTraits).isCloseUp;
  const viewer = shown
    ? overlaid(viewerTag, shown.values, tags.filter(({ stepId }) => stepId === shown.id).some(isCloseUp))
    : viewerTag;

  const main = structureEntry(viewer);
  const structures = [main];
  const layers: LayerEntry[] = [];
  const marks: Mark[] = [];
  const steps: StepEntry[] = [];
  for (const { name, stepId, tag } of tags) {
    // The tags of the other steps are hidden rather than dropped, so that they keep their files.
    const isHidden = tag.isHidden || (!!stepId && stepId !== shown?.id);
    const entry = childRowOf(name).toEntry({ ...tag, isHidden }, main);
    if (entry.type === 'step') {
      if (!isHidden) steps.push(entry);
    } else if (entry.type === 'structure') {
      structures.push({ ...entry, name: entry.name || `structure${structures.length + 1}` });
    } else if (entry.type === 'layer') layers.push(entry);
    else {
      const parent = childRowOf(name).parents
        ? [...structures, ...layers, ...marks].find(({ id }) => id === tag.parentId)
        : undefined;
      marks.push({ ...entry, isLazy: parent?.isLazy ?? main.isLazy, isHidden: isHidden || parent?.isHidden });
    }
  }
  rank(structures, last?.structures ?? []);

  const { shading, halftone } = main.look;
  return {
    ...settingsOf(SUBJECT_ATTRIBUTES, viewer.values),
    structures,
    layers: layers.filter(({ isHidden }) => !isHidden),
    marks,
    steps,
    askedStep,
    step: Math.min(askedStep, steps.length),
    look: { shading, halftone },
    controls,
    view: settingsOf(PICTURE_ATTRIBUTES, viewer.values),
  };
}
