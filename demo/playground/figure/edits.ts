/** What the controls do to the figure. */
import { chosenView, followReader, viewer } from '../live.js';
import type { AddedName } from './fields.js';
import { add, remove, set, switchControl, tagsNamed, tagWithKey, textOf, type Changes, type Tag } from './figure.js';
import { edit, present } from './history.js';
import { addPanel, panelsOf, removePanel } from './panels.js';
import { arePoses, hideOtherPoses, leaveSite, posesOfSite, selectionOf, showSite } from './site.js';
import { addStep, canBeInStep, freeView, isCloseUp, shownStep, showStepOf } from './steps.js';
import { renameStructure } from './structure-names.js';

/** A stored view would keep these attributes from having any effect. */
const VIEW_CHOOSERS = ['focus-on', 'face', 'up', 'turn', 'assembly'];

/** What a tag starts with when it is added by hand, so that it shows something at once on any structure. */
function firstAttributes(name: AddedName): Changes {
  const has = (selection: string) => viewer.atoms(`first (${selection})`).length > 0;
  const hasPolymer = has('polymer');
  const hasLigand = has('ligand');
  const atoms = hasPolymer ? 'guide and polymer' : 'all';
  const [start, end] = [`first (${atoms})`, `last (${atoms})`];
  const subject = hasLigand ? 'ligand' : start;
  const attributes: Partial<Record<AddedName, Changes>> = {
    'protein-layer': {
      select: hasLigand && hasPolymer ? 'byres polymer within 4 of ligand' : 'all',
      'visual-style': 'sticks',
    },
    'protein-contacts': hasLigand ? {} : { from: 'polymer', kinds: 'salt-bridge' },
    'protein-label': { select: subject, each: 'residue' },
    'protein-distance': { from: start, to: end },
    'protein-angle': { points: `${start}, all, ${end}` },
    'protein-shape': { at: subject, radius: '6', color: 'gold', opacity: '0.4' },
    'protein-data': { column: 'b-factor' },
  };
  return attributes[name] ?? {};
}

/** In a tour, a new tag goes into the step on show. */
export function addTag(name: AddedName, attributes = firstAttributes(name)): void {
  edit((figure) => {
    if (name === 'protein-shader') return addPanel(figure);
    const hasPanels = panelsOf(figure).length > 0;
    if (name === 'protein-site' && !hasPanels) return showSite(figure);
    if (name === 'protein-step') return addStep(figure, chosenView());
    // Among panels, a close-up is an inset, which leaves the overview as it is.
    const inset = hasPanels && isCloseUp({ name }) && add(figure, 'protein-shader', { 'inset-of': 'a' });
    const tag = add(figure, name, attributes);
    if (inset) tag.panelKey = inset.key;
    if (hasPanels && name === 'protein-scale') tag.panelKey = figure.viewer.key;
    const step = shownStep(figure);
    if (step && canBeInStep(tag)) tag.stepKey = step.key;
    if (isCloseUp(tag) || name === 'protein-membrane') freeView(figure, tag);
  });
}

export function changeTag({ key }: Tag, changes: Changes, gesture?: string): void {
  edit((figure) => {
    const tag = tagWithKey(figure, key)!;
    if (tag.name === 'protein-structure' && 'name' in changes)
      return renameStructure(figure, tag, changes.name as string | null);
    set(tag, changes);
    if (arePoses(tag) && changes.hidden === null && posesOfSite(figure)) showSite(figure, selectionOf(tag));
    if (tag.name === 'protein-site') hideOtherPoses(figure);
    const choosers = isCloseUp(tag) ? ['select', 'from', 'to', 'open'] : VIEW_CHOOSERS;
    if (choosers.some((name) => name in changes)) freeView(figure, tag);
    if (tag !== figure.viewer) showStepOf(figure, tag);
  }, gesture);
}

/** Waits for a glide to end, and for the figure to know which step the viewer's buttons have gone to. */
export async function keepView(): Promise<void> {
  await followReader();
  const step = shownStep(present());
  if (step) changeTag(step, { camera: viewer.camera });
}

/** Without a step, the tag is in every step. */
export function moveTag({ key }: Tag, step?: Tag): void {
  edit((figure) => {
    const tag = tagWithKey(figure, key)!;
    if (step) tag.stepKey = step.key;
    else delete tag.stepKey;
    delete tag.viewBefore;
    showStepOf(figure, tag);
  });
}

/** Without a panel, the tag is in every panel. */
export function moveToPanel({ key }: Tag, panel?: Tag): void {
  edit((figure) => {
    const tag = tagWithKey(figure, key)!;
    // The viewer's close-up is the one that the buttons under the picture work on.
    if (panel && !(isCloseUp(tag) && panel.key === figure.viewer.key)) tag.panelKey = panel.key;
    else delete tag.panelKey;
    delete tag.viewBefore;
    if (isCloseUp(tag)) freeView(figure, tag);
  });
}

/** Removing a structure also removes its site. */
export function removeTag(tag: Tag): void {
  const isItsSite = (site: Tag) =>
    site.key === tag.key || (tag.name === 'protein-structure' && textOf(site, 'select') === selectionOf(tag));
  edit((figure) => {
    for (const site of tagsNamed(figure, 'protein-site').filter(isItsSite)) leaveSite(figure, site);
    if (tag.name === 'protein-shader') return removePanel(figure, tag);
    remove(figure, tag);
    if (tag.name !== 'protein-step') return;
    showStepOf(figure);
    if (!tagsNamed(figure, 'protein-step').length) switchControl(figure, 'steps', false);
  });
}
