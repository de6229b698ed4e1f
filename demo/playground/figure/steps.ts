/** The steps of a tour, and which of them is being worked on. */
import {
  add,
  isHidden,
  isOutside,
  set,
  switchControl,
  tagsNamed,
  tagWithKey,
  textOf,
  type Figure,
  type Tag,
} from './figure.js';

/** These tags choose the view. */
export const isCloseUp = ({ name }: Pick<Tag, 'name'>) => name === 'protein-site' || name === 'protein-interface';

export const canBeInStep = (tag: Tag) =>
  !['protein-step', 'protein-structure', 'protein-shader'].includes(tag.name) &&
  !tag.panelKey &&
  !tag.mapKey &&
  !isOutside(tag);

const countedSteps = (figure: Figure) => tagsNamed(figure, 'protein-step').filter((step) => !isHidden(step));

export function shownStep(figure: Figure): Tag | undefined {
  const steps = countedSteps(figure);
  return steps[Number(textOf(figure.viewer, 'step') ?? 1) - 1] ?? steps.at(-1);
}

/** Goes to the step that a tag is, or is in. If there is no such step, it only keeps `step` in range. */
export function showStepOf(figure: Figure, tag?: Tag): void {
  const steps = countedSteps(figure);
  const step = steps.find(({ key }) => key === tag?.key || key === tag?.stepKey) ?? shownStep(figure);
  const number = step ? steps.indexOf(step) + 1 : 1;
  set(figure.viewer, { step: number > 1 ? `${number}` : null });
}

/** The step, the panel or the viewer whose view a tag is seen in. */
export const viewOwnerOf = (figure: Figure, tag: Tag): Tag =>
  tag.name === 'protein-step' || tag.name === 'protein-shader'
    ? tag
    : (tagWithKey(figure, tag.stepKey ?? tag.panelKey) ?? figure.viewer);

/** Drops the stored view that would keep a tag from choosing the view. */
export function freeView(figure: Figure, tag: Tag): void {
  const owner = viewOwnerOf(figure, tag);
  set(owner, { camera: null, ...(isCloseUp(tag) && { 'focus-on': null }) });
  if (isCloseUp(tag)) return;
  // Nor may that view come back when a site is left.
  for (const other of figure.tags) if (viewOwnerOf(figure, other) === owner) delete other.viewBefore;
}

/** The first step takes over the view and the close-up, so that they do not apply to later steps. */
export function addStep(figure: Figure, camera: string | null): void {
  const isFirst = !tagsNamed(figure, 'protein-step').length;
  const step = add(figure, 'protein-step', { camera });
  if (isFirst) {
    set(step, { 'focus-on': textOf(figure.viewer, 'focus-on') });
    set(figure.viewer, { camera: null, 'focus-on': null });
    for (const tag of figure.tags.filter(isCloseUp).filter(canBeInStep)) tag.stepKey = step.key;
  }
  switchControl(figure, 'steps', true);
  showStepOf(figure, step);
}
