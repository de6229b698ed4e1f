/** Puts a user's file into the tag that suits it. */
import type { MapKind } from '../../../src/formats/map/volume.js';
import type { Structure } from '../../viewer.js';
import {
  add,
  fileOf,
  filesIn,
  remove,
  set,
  sourceOf,
  switchControl,
  tagsNamed,
  textOf,
  type Changes,
  type Figure,
  type Tag,
} from '../figure/figure.js';
import { hideOtherPoses, posesOfSite, regionFor, showSite } from '../figure/site.js';
import { freeName, stemOf } from '../figure/structure-names.js';
import { contentOf, hasErrors, identities, isConfidenceOf, structureOf } from './identity.js';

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

const hasPolymer = (figure: Figure) => !!sourceOf(figure) && contentOf(fileOf(figure.viewer)) !== 'molecule';

function addOnce(figure: Figure, name: 'protein-pae' | 'protein-legend'): void {
  if (!tagsNamed(figure, name).length) add(figure, name);
}

function addPlot(figure: Figure): void {
  addOnce(figure, 'protein-pae');
  addOnce(figure, 'protein-legend');
}

/** Gives a player to a file with several models, and a plot to a prediction's job. */
export function addPlayerAndPlot(figure: Figure, structure?: Structure): void {
  if (!structure) return;
  if (structure.modelCount > 1) switchControl(figure, 'player', true);
  if (structure.isPredicted && structure.tables().parsed.jobSize) addPlot(figure);
}

/** The newest data is the one that shows. */
function addData(figure: Figure, src: File, column: string | null = null): void {
  for (const old of tagsNamed(figure, 'protein-data')) set(old, { hidden: '' });
  addOnce(figure, 'protein-legend');
  add(figure, 'protein-data', { src, column });
}

function addMap(figure: Figure, src: File, kind: MapKind, hasAtoms: boolean): void {
  // A cube file also holds its molecule.
  if (hasAtoms && !sourceOf(figure) && !tagsNamed(figure, 'protein-structure').length) {
    add(figure, 'protein-structure', { src, name: 'molecule' });
  }
  if (kind === 'potential' && sourceOf(figure)) {
    const hasSurface = tagsNamed(figure, 'protein-layer').some((tag) => textOf(tag, 'visual-style') === 'surface');
    if (!hasSurface) add(figure, 'protein-layer', { 'visual-style': 'surface' });
    addData(figure, src);
  } else add(figure, 'protein-map', { src, around: regionFor(figure, src), ...MAP_LOOKS[kind] });
}

/** A map of local resolution colours the newest other map, whichever of the two came first. */
function colorByResolution(figure: Figure): void {
  function isResolution(tag: Tag): boolean {
    const identity = identities.get(fileOf(tag)!);
    return identity?.content === 'map' && identity.isResolution;
  }
  const maps = tagsNamed(figure, 'protein-map');
  const [resolution, density] = [maps.findLast(isResolution), maps.findLast((tag) => !isResolution(tag))];
  if (!resolution || !density) return;
  remove(figure, resolution);
  set(density, { 'visual-style': 'surface' });
  addOnce(figure, 'protein-legend');
  add(figure, 'protein-data', { src: fileOf(resolution)! }).mapKey = density.key;
}

function addTrajectory(figure: Figure, trajectory: File): void {
  const { viewer } = figure;
  set(viewer, { trajectory, model: null, fit: hasPolymer(figure) ? 'backbone' : null });
  const hasSalt = hasPolymer(figure) && structureOf(fileOf(viewer))?.select(SALT).length;
  if (hasSalt && textOf(viewer, 'hide') === null) set(viewer, { hide: `water or (${SALT})` });
  switchControl(figure, 'player', true);
}

/** A model has one file of errors and one of scores. Of models with the same name, the first that lacks it gets it. */
function addConfidence(figure: Figure, file: File): void {
  const filesOfTag = ({ attributes }: Tag) => filesIn(attributes.confidence);
  const isSameKind = (other: File) => hasErrors(other) === hasErrors(file);
  const named = [figure.viewer, ...tagsNamed(figure, 'protein-structure')].filter((tag) =>
    isConfidenceOf(file, fileOf(tag)),
  );
  const model = named.find((tag) => !filesOfTag(tag).some(isSameKind)) ?? named[0] ?? figure.viewer;
  const others = filesOfTag(model).filter((other) => !isSameKind(other));
  set(model, { confidence: hasErrors(file) ? [file, ...others] : [...others, file] });
  addPlot(figure);
}

export function place(figure: Figure, src: File): void {
  const identity = identities.get(src)!;
  figure.waiting = figure.waiting.filter(({ file }) => file !== src);
  switch (identity.content) {
    case 'polymer':
      add(figure, 'protein-structure', {
        src,
        name: freeName(figure, stemOf(src)),
        'align-to': hasPolymer(figure) ? 'main' : null,
      });
      break;
    case 'molecule': {
      const arePoses = identity.structure.modelCount > 1;
      const name = freeName(figure, arePoses ? 'poses' : 'molecule');
      addPlayerAndPlot(figure, identity.structure);
      // A lone molecule beside poses is there to be compared with them.
      if (hasPolymer(figure) && (arePoses || !posesOfSite(figure))) showSite(figure, name);
      add(figure, 'protein-structure', { src, name });
      hideOtherPoses(figure);
      break;
    }
    case 'trajectory':
      addTrajectory(figure, src);
      break;
    case 'confidence':
      addConfidence(figure, src);
      break;
    case 'map':
      addMap(figure, src, identity.kind, identity.hasAtoms);
      colorByResolution(figure);
      break;
    case 'table':
      addData(figure, src, identity.column);
  }
}
