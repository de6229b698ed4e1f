/** The panels of a figure. The viewer is the first, and its look is the default of the others. */
import { letterAt } from '../../../src/description/panels.js';
import { add, isOutside, remove, set, tagsNamed, textOf, type Figure, type Tag } from './figure.js';
import { isCloseUp } from './steps.js';

/** Empty for a figure of one viewer. */
export function panelsOf(figure: Figure): Tag[] {
  const others = tagsNamed(figure, 'protein-shader');
  return others.length ? [figure.viewer, ...others] : [];
}

/** It is also the panel's `id`, where an inset needs one. */
export const letterOf = (figure: Figure, panel: Tag) => letterAt(panelsOf(figure).indexOf(panel), 'a');

export const canBeInPanel = (tag: Tag) =>
  tag.name !== 'protein-shader' && tag.name !== 'protein-step' && !tag.stepKey && !tag.mapKey && !isOutside(tag);

/** The panel that a tag is in, unless it is in all. A tour and a close-up are the viewer's, if they are no other's. */
export function panelOf(figure: Figure, tag: Tag): Tag | undefined {
  const isViewers = tag.name === 'protein-step' || isCloseUp(tag);
  return panelsOf(figure).find(({ key }) => key === (tag.panelKey ?? (isViewers && figure.viewer.key)));
}

/** So that it shows something new, a panel is the whole structure beside a close-up, or else the last one turned. */
export function addPanel(figure: Figure): void {
  const last = panelsOf(figure).at(-1) ?? figure.viewer;
  const isBesideCloseUp = last === figure.viewer && (figure.tags.some(isCloseUp) || !!textOf(last, 'focus-on'));
  const yaw = last === figure.viewer && textOf(last, 'camera') ? 0 : parseFloat(textOf(last, 'turn') ?? '') || 0;
  add(figure, 'protein-shader', isBesideCloseUp ? {} : { turn: `${(yaw + 90) % 360}` });
}

/** The later panels get other letters, which their insets follow. */
export function removePanel(figure: Figure, panel: Tag): void {
  const byLetter = new Map(panelsOf(figure).map((other) => [letterOf(figure, other), other]));
  remove(figure, panel);
  for (const inset of panelsOf(figure)) {
    const parent = byLetter.get(textOf(inset, 'inset-of') ?? '');
    if (parent) set(inset, { 'inset-of': parent.key === panel.key ? null : letterOf(figure, parent) });
  }
  if (!panelsOf(figure).length) for (const tag of figure.tags) delete tag.panelKey;
}
