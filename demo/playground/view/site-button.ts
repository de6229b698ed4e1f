/** The ways to a ligand's site: a click on it, or a button that also leads back. */
import { html, nothing } from 'lit';
import type { ShownAtom, Structure } from '../../viewer.js';
import { textOf, type Figure } from '../figure/figure.js';
import { edit, present } from '../figure/history.js';
import { leaveSite, shownSite, showSite } from '../figure/site.js';
import { structureSelection } from '../figure/structure-names.js';
import { picture, viewer } from '../live.js';

const hasPolymer = (structureName: string) => viewer.atoms(`first (structure ${structureName} and polymer)`).length > 0;

/** Cached, since the page is rendered again with each move of the camera. */
const contents = new WeakMap<Structure, { organic: boolean; polymer: boolean }>();

function contentsOf(structure: Structure) {
  const has = (selection: string) => structure.select(selection).length > 0;
  if (!contents.has(structure)) contents.set(structure, { organic: has('organic'), polymer: has('polymer') });
  return contents.get(structure)!;
}

/** Whether the figure has a polymer, and a molecule that could be bound to it. */
function hasLigand(): boolean {
  const tags = [viewer, ...picture().querySelectorAll('protein-structure')];
  const shownContents = tags.flatMap(({ structure, hidden }) => (structure && !hidden ? contentsOf(structure) : []));
  return shownContents.some(({ organic }) => organic) && shownContents.some(({ polymer }) => polymer);
}

function ligandSelection({ residue, structureName }: ShownAtom): string {
  // The whole of a pose, which then stays selected from one pose to the next.
  if (!hasPolymer(structureName)) return structureSelection(structureName);
  const { chainId, number, insertionCode } = residue;
  const terms = [
    picture().querySelector('protein-structure') && structureSelection(structureName),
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
  const site = shownSite(present());
  if (!site || textOf(site, 'select') !== selection) edit((figure) => showSite(figure, selection));
}

export function siteButton(figure: Figure) {
  const site = shownSite(figure);
  if (!site && !hasLigand()) return nothing;
  return html`<button
    type="button"
    id="site"
    class="link"
    title=${site ? nothing : 'Or click any ligand in the picture'}
    @click=${() => edit((draft) => (site ? leaveSite(draft, site) : showSite(draft)))}
  >
    ${site ? '← Whole structure' : 'Binding site →'}
  </button>`;
}
