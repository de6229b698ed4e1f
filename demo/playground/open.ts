/** Decides whether what a user opens starts a new figure or joins the one on show. */
import type { Structure } from '../viewer.js';
import { allFiles, fileOf, hasEntry, hasStructure, startWith, viewer, type Changes } from './figure.js';
import { contentOf, identities, isTopology, structureOf } from './identity.js';
import { place, showPlayerFor, showPlot } from './place.js';
import { changed, notify, status } from './status.js';

/** Files that are dropped one after the other take effect in that order, however long each takes to read. */
let lastOpening = Promise.resolve();
/** The files that joined a figure after its structure. Any of them may be meant for the next one. */
const latecomers = new WeakSet<File>();

const isPolymer = (file: File) => contentOf(file) === 'polymer';
const isMolecule = (file: File) => contentOf(file) === 'molecule';
const fits = (file: File, structure: Structure) => identities.get(file)!.fits(structure);

/** The structure that the user chose, which a sample is not. */
const ownStructure = () => (hasEntry() ? viewer.structure : structureOf(fileOf(viewer))) ?? undefined;

/** The files of the figure on show that were opened ahead of this structure. */
async function filesWaitingFor(next: Structure): Promise<File[]> {
  const [files, main, present] = [allFiles(), fileOf(viewer), ownStructure()];
  if (!present) return files.filter((file) => !structureOf(file));
  if (main && isMolecule(main) && (await fits(main, next))) return files;
  const waiting = [];
  for (const file of files.filter((own) => latecomers.has(own) && !isPolymer(own))) {
    const isSecond = files.some((other) => contentOf(other) === contentOf(file) && !latecomers.has(other));
    if ((await fits(file, next)) && (isSecond || !(await fits(file, present)))) waiting.push(file);
  }
  return waiting;
}

function begin(source: Changes, others: File[]): void {
  startWith(source);
  showPlayerFor(fileOf(viewer));
  const structure = structureOf(fileOf(viewer));
  if (structure?.isPredicted && structure.tables().parsed.jobSize) showPlot();
  for (const file of others) {
    latecomers.delete(file);
    place(file);
  }
}

/** The file that starts a new figure: a topology, a polymer, or a molecule that does not lie at the user's own. */
async function mainOf(files: File[]): Promise<File | undefined> {
  const polymer = files.find(isTopology) ?? files.find(isPolymer);
  const molecules = files.filter(isMolecule);
  if (polymer || !molecules.length) return polymer;
  if (hasEntry()) await viewer.rendered();
  const present = ownStructure();
  const arePoses = await Promise.all(molecules.map((file) => present && fits(file, present)));
  return arePoses.includes(true) ? undefined : molecules[0];
}

function join(files: File[]): void {
  for (const file of files) {
    latecomers.add(file);
    place(file);
  }
}

/** Of a topology and a structure with the same atoms, keeps the one that suits the other files. */
function withoutTwins(files: File[]): File[] {
  const topology = files.find(isTopology);
  const { atomCount } = structureOf(topology) ?? {};
  const twin = files.find((file) => topology && file !== topology && structureOf(file)?.atomCount === atomCount);
  if (!twin) return files;
  const spare = files.some((file) => contentOf(file) === 'trajectory') ? twin : topology;
  return files.filter((file) => file !== spare);
}

async function arrange(given: File[]): Promise<void> {
  const files = withoutTwins(given);
  const main = await mainOf(files);
  if (main) {
    const waiting = await filesWaitingFor(structureOf(main)!);
    begin({ src: main }, [...waiting, ...files.filter((file) => file !== main)]);
  } else if (viewer.hasAttribute('src') && files.some((file) => contentOf(file) !== 'table')) {
    // A map or a trajectory is of some other structure than a sample.
    begin({}, [...allFiles().filter((file) => !structureOf(file)), ...files]);
  } else join(files);
}

/** Gives the reason if the file cannot be used. */
async function read(file: File): Promise<string | undefined> {
  try {
    const { identify } = await import('./identify.js');
    identities.set(file, await identify(file));
  } catch (error) {
    return `${file.name}: ${(error as Error).message}`;
  }
}

function whenRead(files: File[], use: (files: File[]) => void | Promise<void>): void {
  async function open(): Promise<void> {
    changed({ notices: [] });
    const faults = await Promise.all(files.map(read));
    const usable = files.filter((file) => identities.has(file));
    if (usable.length) await use(usable);
    for (const fault of faults) if (fault) notify(fault);
    const trajectory = fileOf(viewer, 'trajectory');
    if (trajectory && !hasStructure())
      notify(`${trajectory.name} needs its structure: open a PDB, GRO, PRMTOP or PSF file.`);
  }
  changed({ openings: status.openings + 1 });
  lastOpening = lastOpening
    .then(open)
    .catch((error: Error) => notify(error.message))
    .then(() => changed({ openings: status.openings - 1 }));
}

/** A protein starts a new figure. Other files join their structure, whether it comes before, with or after them. */
export const openFiles = (files: File[]) => whenRead(files, arrange);

/** Adds files to the figure on show, whatever they hold. */
export const addFiles = (files: File[]) => whenRead(files, (usable) => usable.forEach(place));

/** An entry cannot be compared with the files before it has come, so it takes over only what has no use without it. */
export function openId(id: string): void {
  const main = fileOf(viewer);
  const showsPoses = main && isMolecule(main) && structureOf(main)!.modelCount > 1;
  const waiting = showsPoses || !hasStructure() ? allFiles() : [];
  begin({ [/^(\d|pdb_)/i.test(id) ? 'pdb-id' : 'alphafold-id']: id }, waiting);
}
