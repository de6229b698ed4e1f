// Holds every file of a folder against its expected.json. Usage: npm run test:corpus -- DIR
import { finish, givenFolder, report } from './report.mjs';
import { StructureError, readStructure } from './source.mjs';

/** In ångströms. */
const CENTROID_TOLERANCE = 0.01;
const MIN_DSSP_AGREEMENT = 0.97;
const LETTERS = { helix: 'H', strand: 'E' };

const { expected: files, read } = givenFolder('test:corpus');

const sorted = (counts) => JSON.stringify(Object.entries(counts).sort());

/** How many of the reference's residues have its letter, and how many there are. */
function dsspAgreement(structure, reference) {
  const letters = new Map();
  for (let i = 0; i < structure.residueCount; i++) {
    const { chainId, number, insertionCode, region } = structure.residue(i);
    const key = `${chainId} ${number}${insertionCode}`;
    if (region && !letters.has(key)) letters.set(key, LETTERS[region] ?? '-');
  }
  const matches = Object.entries(reference).flatMap(([chain, { residues, regions }]) =>
    residues.split(' ').map((residue, i) => letters.get(`${chain.trim()} ${residue}`) === regions[i]),
  );
  return [matches.filter(Boolean).length, matches.length];
}

const dssp = { agreed: 0, total: 0 };

/** The ways in which a file differs from what is expected of it. */
async function faultsOf(name, expected) {
  const bytes = read(name);
  let structure;
  try {
    structure = await readStructure(bytes, { secondaryStructure: 'computed' });
  } catch (error) {
    return error instanceof StructureError && error.code === expected.error ? [] : [`${error.code}: ${error.message}`];
  }
  if (expected.error) return [`was read, but should give ${expected.error}`];

  const faults = [];
  const check = (key, actual, wanted = expected[key]) => {
    if (key in expected && actual() !== wanted) faults.push(`${key} is ${actual()}, not ${wanted}`);
  };
  const atoms = Array.from({ length: structure.atomCount }, (_, i) => structure.atom(i));
  const elements = {};
  for (const { element } of atoms) elements[element.toUpperCase()] = (elements[element.toUpperCase()] ?? 0) + 1;
  check('models', () => structure.modelCount);
  check('atoms', () => structure.atomCount);
  check('bonds', () => structure.bondCount);
  check('elements', () => sorted(elements), sorted(expected.elements ?? {}));
  if (expected.centroid) {
    const centroid = [...'xyz'].map((axis) => atoms.reduce((sum, atom) => sum + atom[axis], 0) / atoms.length);
    if (!centroid.every((value, axis) => Math.abs(value - expected.centroid[axis]) <= CENTROID_TOLERANCE)) {
      faults.push(`centroid is ${centroid}, not ${expected.centroid}`);
    }
  }
  if ('assembly1Atoms' in expected) {
    const assembly = await readStructure(bytes, { assembly: '1' });
    check('assembly1Atoms', () => assembly.atomCount);
  }
  if (expected.dssp) {
    const [agreed, total] = dsspAgreement(structure, expected.dssp);
    dssp.agreed += agreed;
    dssp.total += total;
    if (agreed < total) console.log(`     ${name}: DSSP differs at ${total - agreed} of ${total} residues`);
  }
  return faults;
}

for (const [name, expected] of Object.entries(files)) {
  report(name, await faultsOf(name, expected).catch((error) => [error.message]));
}
if (dssp.total) {
  const share = dssp.agreed / dssp.total;
  report(
    `DSSP agrees on ${dssp.agreed} of ${dssp.total} residues (${(100 * share).toFixed(2)}%)`,
    share >= MIN_DSSP_AGREEMENT ? [] : [`below ${100 * MIN_DSSP_AGREEMENT}%`],
  );
}
finish();
