/** Each check throws, with the cause, if a file's content seems not to be about a structure. */
import { matchTable } from '../../../src/analysis/data/match-table.js';
import { inSlices } from '../../../src/base/work.js';
import { isResolution } from '../../../src/formats/map/resolution.js';
import type { Volume } from '../../../src/formats/map/volume.js';
import type { ConfidenceFile } from '../../../src/formats/prediction/errors.js';
import { partFor } from '../../../src/formats/prediction/model-part.js';
import { modelKeyOf } from '../../../src/formats/prediction/pairing.js';
import { tokensOf } from '../../../src/formats/prediction/tokens.js';
import type { Table } from '../../../src/formats/table/table.js';
import type { Atom, Structure } from '../../viewer.js';
import { fileNames } from './identity.js';

const SAMPLE_ATOMS = 100;
const SAMPLE_POSES = 9;
/** In ångströms. */
const CONTACT_DISTANCE = 5;
const CLASH_DISTANCE = 2.4;
const MIN_TOUCHING_SHARE = 0.5;
const MAX_CLASHING_SHARE = 0.15;
/** A model lies in the peaks of its own density, and at random in any other. */
const MIN_SIGMAS_AT_ATOMS = 0.5;

/** Evenly spread over the heavy atoms, without the water. */
function sampleOf(structure: Structure): Atom[] {
  const indices = structure.select('not (water or hydrogen)');
  const step = Math.ceil(indices.length / SAMPLE_ATOMS);
  return [...indices.filter((_, i) => i % step === 0)].map((index) => structure.atom(index));
}

/** A docked pose lies against the polymer with most of its atoms, and runs into it with hardly any. */
function isDocked(pose: Structure, polymer: Atom[]): boolean {
  const gaps = sampleOf(pose).map(({ x, y, z }) =>
    Math.sqrt(
      polymer.reduce(
        (least, atom) => Math.min(least, (atom.x - x) ** 2 + (atom.y - y) ** 2 + (atom.z - z) ** 2),
        Infinity,
      ),
    ),
  );
  const shareWithin = (limit: number) => gaps.filter((gap) => gap < limit).length / gaps.length;
  return shareWithin(CONTACT_DISTANCE) >= MIN_TOUCHING_SHARE && shareWithin(CLASH_DISTANCE) <= MAX_CLASHING_SHARE;
}

/** One pose can fit another protein by chance, since most files lie near the origin. So half of the first few have to. */
export async function checkPoses(molecule: Structure, receptor: Structure): Promise<void> {
  const polymer = Array.from(receptor.select('polymer and not hydrogen'), (index) => receptor.atom(index));
  const count = Math.min(molecule.modelCount, SAMPLE_POSES);
  let docked = 0;
  for (let model = 1; model <= count; model++)
    docked += +isDocked(await inSlices(molecule.variant({ model })), polymer);
  if (2 * docked < count) throw new Error('It does not lie at the one on show.');
}

export function checkMap(map: Volume, structure: Structure): void {
  const { kind, mean, sigma, valueAt } = map;
  const sample = sampleOf(structure);
  const values = sample.map(({ x, y, z }) => valueAt(x, y, z)).filter(Number.isFinite);
  const meanAtAtoms = values.reduce((sum, value) => sum + value, 0) / values.length;
  const isDensity = kind === 'crystal' || (kind === 'em' && !isResolution(map));
  const fits = isDensity ? meanAtAtoms > mean + MIN_SIGMAS_AT_ATOMS * sigma : 2 * values.length > sample.length;
  if (!fits) throw new Error('The atoms on show do not lie in this map.');
}

export async function checkTable(table: Table, structure: Structure, column?: string): Promise<void> {
  const { agreement } = await inSlices(matchTable(table, structure, { column }));
  if (agreement <= 0.5) throw new Error('Its rows are about other residues than those on show.');
}

/** Errors fit every model of their job, and scores any structure at all, so the files' names have to agree too. */
export function checkConfidence(file: ConfidenceFile, fileName: string, structure: Structure): void {
  const name = fileNames.get(structure) ?? '';
  tokensOf(structure.model, partFor(file, { name, index: 0, count: structure.modelCount }));
  const [key, modelKey] = [fileName, name].map(modelKeyOf);
  if (file.stack || key === modelKey) return;
  const isOfSameJob = key.replace(/\d+/g, '') === modelKey.replace(/\d+/g, '');
  const namesNoModel = !key || !!file.ranking?.scores.size;
  if (file.matrix ? isOfSameJob : !(namesNoModel && structure.isPredicted)) {
    throw new Error('Its name is not that of the model on show.');
  }
}
