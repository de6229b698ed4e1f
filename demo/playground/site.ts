/** Goes to a ligand's site, and back. */
import type { ShownAtom, Structure } from '../viewer.js';
import { add, fileOf, hasStructure, remove, set, viewer } from './figure.js';
import { isOfCrystal } from './identity.js';

export const shownSite = () => viewer.querySelector('protein-site');

const hasPolymer = (structureName: string) => viewer.atoms(`first (structure ${structureName} and polymer)`).length > 0;

/** Kept, since the page is drawn anew with each move of the camera. */
const contents = new WeakMap<Structure, { organic: boolean; polymer: boolean }>();

function contentsOf(structure: Structure) {
  const has = (selection: string) => structure.select(selection).length > 0;
  if (!contents.has(structure)) contents.set(structure, { organic: has('organic'), polymer: has('polymer') });
  return contents.get(structure)!;
}

/** Whether the figure has a polymer, and a molecule that could be bound to it. */
export function hasLigand(): boolean {
  const tags = [viewer, ...viewer.querySelectorAll('protein-structure')];
  const all = tags.flatMap(({ structure, hidden }) => (structure && !hidden ? contentsOf(structure) : []));
  return all.some(({ organic }) => organic) && all.some(({ polymer }) => polymer);
}

/** What a map is cut to: the site on show, else the structure if the map would fill the picture with its neighbours. */
export function regionFor(map?: File): string | null {
  const site = shownSite();
  if (site) return site.getAttribute('select') ?? 'ligand';
  return hasStructure() && isOfCrystal(map) ? 'not water' : null;
}

/** Changes the site. A map follows it, unless the map has been given a place of its own. */
function changeSite(change: () => void): void {
  const maps = [...viewer.querySelectorAll('protein-map')];
  const following = maps.filter((map) => map.getAttribute('around') === regionFor(fileOf(map)));
  change();
  for (const map of following) set(map, { around: regionFor(fileOf(map)) });
}

/** Without a selection, it is the site of the likeliest ligand. */
export function showSite(select: string | null = null): void {
  // Either of these would keep the site from choosing the view.
  set(viewer, { camera: null, 'focus-on': null });
  changeSite(() => set(shownSite() ?? add('protein-site'), { select, hidden: null }));
}

export function leaveSite(site: Element): void {
  changeSite(() => remove(site));
  set(viewer, { camera: null });
}

function ligandSelection({ residue, structureName }: ShownAtom): string {
  // The whole of a pose, which then stays selected from one pose to the next.
  if (!hasPolymer(structureName)) return structureName;
  const { chainId, number, insertionCode } = residue;
  const terms = [
    viewer.querySelector('protein-structure') && structureName,
    'ligand',
    chainId && `chain ${chainId}`,
    `resi ${number < 0 ? '\\' : ''}${number}${insertionCode}`,
  ];
  return terms.filter(Boolean).join(' and ');
}

export function showSiteOf(atom: ShownAtom): void {
  const isMeasuring = viewer.controls.includes('measure');
  if (atom.residue.kind !== 'ligand' || isMeasuring || !viewer.atoms('first polymer').length) return;
  const selection = ligandSelection(atom);
  if (shownSite()?.select !== selection) showSite(selection);
}
