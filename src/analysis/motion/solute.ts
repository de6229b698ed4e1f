/** The atoms of a structure that a trajectory has, as a structure of their own. */
import { malformed } from '../../formats/source.js';
import { joinRows, tableLike } from '../../structure/columns.js';
import { residueColumns, type AtomColumns, type Entry } from '../../structure/entry.js';
import { ION, NUCLEIC, WATER, type Model } from '../../structure/model.js';
import type { Structure } from '../../structure/structure.js';
import { each, type Work } from '../../structure/work.js';

/** Consecutive residues, from `from` up to `to`. */
export interface Stretch {
  from: number;
  to: number;
}

/** The residues that a trajectory with this many atoms holds. Throws if it can be neither all nor the solute. */
export function* matchResidues(model: Model, atomCount: number): Work<Stretch[]> {
  const { kinds, residueStarts } = model;
  const firstWater = kinds.indexOf(WATER);
  const groups: ((residue: number) => boolean)[] = [
    () => true,
    (residue) => kinds[residue] !== WATER,
    (residue) => kinds[residue] !== WATER && kinds[residue] !== ION,
    // Bound ions come before the water, and those of the salt after it.
    (residue) => residue < firstWater,
    (residue) => kinds[residue] <= NUCLEIC,
  ];
  for (const includes of groups) {
    const stretches: Stretch[] = [];
    let count = 0;
    yield* each(model.residueCount, (residue) => {
      if (!includes(residue)) return;
      count += residueStarts[residue + 1] - residueStarts[residue];
      const last = stretches.at(-1);
      if (last?.to === residue) last.to++;
      else stretches.push({ from: residue, to: residue + 1 });
    });
    if (count === atomCount) return stretches;
  }
  throw malformed(
    `The trajectory has ${atomCount} atoms, but the structure has ${model.atomCount}. ` +
      'It must have all the atoms of the structure, or all of its solute.',
  );
}

/** An entry of one model with these residues, and for each of its atoms the index that it had. */
export function* entryOf(structure: Structure, stretches: Stretch[]): Work<{ entry: Entry; indices: Uint32Array }> {
  const { entry, model } = structure.tables();
  const { residueStarts } = model;
  const atoms = yield* joinRows<AtomColumns>(
    (rows) => tableLike(entry.atoms, entry.atoms.elements.length, rows),
    stretches.map(({ from, to }) => [model, residueStarts[from], residueStarts[to]]),
  );
  const residues = yield* joinRows(
    residueColumns,
    stretches.map(({ from, to }) => [model, from, to]),
  );
  const indices = new Uint32Array(atoms.elements.length);
  let atomCount = 0;
  let residueCount = 0;
  for (const { from, to } of stretches) {
    yield* each(to - from, (i) => {
      residues.firstAtoms[residueCount++] = atomCount;
      for (let atom = residueStarts[from + i]; atom < residueStarts[from + i + 1]; atom++) indices[atomCount++] = atom;
    });
  }
  // A single list of bonds serves every model.
  const own = entry.connections.get(model.index) ?? [];
  const connections = entry.connections.size > 1 ? new Map([[0, own]]) : entry.connections;
  const models: Entry['models'] = [[[0, atomCount, 0, residueCount]]];
  return { entry: { ...entry, atoms, residues, connections, models, warnings: [...entry.warnings] }, indices };
}
