/** Goes to a ligand's site, and back. */
import { contentOf, isOfCrystal, structureOf } from '../files/identity.js';
import { add, fileOf, isHidden, remove, set, sourceOf, tagsNamed, textOf, type Figure, type Tag } from './figure.js';
import { freeView, shownStep, viewOwnerOf } from './steps.js';
import { structureSelection } from './structure-names.js';

/** The site of the step on show or of the whole figure, hidden or not. */
function siteOf(figure: Figure): Tag | undefined {
  const step = shownStep(figure);
  return tagsNamed(figure, 'protein-site').find(
    ({ stepKey, panelKey }) => !panelKey && (!stepKey || stepKey === step?.key),
  );
}

export function shownSite(figure: Figure): Tag | undefined {
  const site = siteOf(figure);
  return site && !isHidden(site) ? site : undefined;
}

export const selectionOf = (structure: Tag) => structureSelection(textOf(structure, 'name') ?? '');

export const arePoses = (tag: Tag) =>
  tag.name === 'protein-structure' && contentOf(fileOf(tag)) === 'molecule' && structureOf(fileOf(tag))!.modelCount > 1;

/** The file of poses whose site is on show. */
export function posesOfSite(figure: Figure): Tag | undefined {
  const site = shownSite(figure);
  return site && figure.tags.find((tag) => arePoses(tag) && selectionOf(tag) === textOf(site, 'select'));
}

/** The player works only the first file on show, so the site's poses have to be the only ones. */
export function hideOtherPoses(figure: Figure): void {
  const poses = posesOfSite(figure);
  if (poses) for (const tag of figure.tags.filter(arePoses)) set(tag, { hidden: tag === poses ? null : '' });
}

/** What a map is cut to: the site on show, else the structure if the map would fill the picture with its neighbours. */
export function regionFor(figure: Figure, map?: File): string | null {
  const site = shownSite(figure);
  if (site) return textOf(site, 'select') ?? 'ligand';
  return sourceOf(figure) && isOfCrystal(map) ? 'not water' : null;
}

/** Changes the site. A map follows the site, unless the user has set the map's `around`. */
function changeSite(figure: Figure, change: () => void): void {
  const regionOf = (map: Tag) => regionFor(figure, fileOf(map));
  const following = tagsNamed(figure, 'protein-map').filter((map) => textOf(map, 'around') === regionOf(map));
  change();
  for (const map of following) set(map, { around: regionOf(map) });
}

/** Without a selection, it is the site of the likeliest ligand. */
export function showSite(figure: Figure, select: string | null = null): void {
  const shownPoses = figure.tags.filter((tag) => arePoses(tag) && !isHidden(tag));
  if (shownPoses.length > 1) select ??= selectionOf(shownPoses[0]);
  changeSite(figure, () => {
    const isNew = !shownSite(figure);
    const site = siteOf(figure) ?? add(figure, 'protein-site', {}, shownStep(figure));
    const owner = viewOwnerOf(figure, site);
    if (isNew) site.viewBefore = { camera: textOf(owner, 'camera'), 'focus-on': textOf(owner, 'focus-on') };
    set(site, { select, hidden: null });
    freeView(figure, site);
  });
  hideOtherPoses(figure);
}

export function leaveSite(figure: Figure, site: Tag): void {
  changeSite(figure, () => remove(figure, site));
  if (isHidden(site)) return;
  freeView(figure, site);
  set(viewOwnerOf(figure, site), site.viewBefore ?? {});
}
