/** Puts a user's file into the tag that suits it, in the figure on show. */
import type { MapKind } from '../../src/formats/map/volume.js';
import { add, fileOf, hasStructure, set, strips, viewer, type Changes } from './figure.js';
import { contentOf, identities, structureOf } from './identity.js';
import { regionFor, showSite } from './site.js';

const LOBES = {
  around: null,
  'visual-style': 'surface',
  color: 'royalblue',
  'negative-color': 'tomato',
  opacity: '0.7',
};
/** For the kinds of map that have two signs. */
const MAP_LOOKS: Partial<Record<MapKind, Changes>> = {
  difference: { color: 'seagreen', 'negative-color': 'tomato' },
  orbital: LOBES,
  potential: LOBES,
};

/** The ions that fill a simulation's box, and would leave its solute small in the picture. */
const SALT = 'ion and elem Na+K+Cl';

const hasPolymer = () => hasStructure() && contentOf(fileOf(viewer)) !== 'molecule';

function showPlayer(): void {
  if (!viewer.controls.includes('player')) set(viewer, { controls: `${viewer.controls} player` });
}

export function showPlayerFor(file?: File): void {
  if ((structureOf(file)?.modelCount ?? 1) > 1) showPlayer();
}

export function showPlot(): void {
  if (!strips.querySelector('protein-pae')) add('protein-pae');
  if (!viewer.querySelector('protein-legend')) add('protein-legend');
}

function freeName(stem: string): string {
  const taken = [...viewer.querySelectorAll('protein-structure')].map(({ name }) => name);
  let name = stem;
  for (let number = 2; taken.includes(name); number++) name = `${stem}${number}`;
  return name;
}

/** The newest data is the one that shows. */
function addData(src: File, column: string | null = null): void {
  for (const old of viewer.querySelectorAll('protein-data')) set(old, { hidden: '' });
  if (!viewer.querySelector('protein-legend')) add('protein-legend');
  add('protein-data', { src, column });
}

function addMap(src: File, kind: MapKind, hasAtoms: boolean): void {
  // A cube brings its own molecule.
  if (hasAtoms && !hasStructure() && !viewer.querySelector('protein-structure')) {
    add('protein-structure', { src, name: 'molecule' });
  }
  if (kind === 'potential' && hasStructure()) {
    if (!viewer.querySelector('protein-layer[visual-style=surface]'))
      add('protein-layer', { 'visual-style': 'surface' });
    addData(src);
  } else add('protein-map', { src, around: regionFor(src), ...MAP_LOOKS[kind] });
}

function addTrajectory(trajectory: File): void {
  const structure = structureOf(fileOf(viewer));
  set(viewer, { trajectory, model: null, fit: hasPolymer() ? 'backbone' : null });
  if (hasPolymer() && structure?.select(SALT).length && !viewer.hasAttribute('hide')) {
    set(viewer, { hide: `water or (${SALT})` });
  }
  showPlayer();
}

export function place(src: File): void {
  const identity = identities.get(src)!;
  switch (identity.content) {
    case 'polymer':
      add('protein-structure', { src, name: freeName('other'), 'align-to': hasPolymer() ? 'main' : null });
      break;
    case 'molecule': {
      const name = freeName(identity.structure.modelCount > 1 ? 'poses' : 'molecule');
      showPlayerFor(src);
      if (hasPolymer()) showSite(name);
      add('protein-structure', { src, name });
      break;
    }
    case 'trajectory':
      addTrajectory(src);
      break;
    case 'confidence':
      set(viewer, { confidence: src });
      showPlot();
      break;
    case 'map':
      addMap(src, identity.kind, identity.hasAtoms);
      break;
    case 'table':
      addData(src, identity.column);
  }
}
