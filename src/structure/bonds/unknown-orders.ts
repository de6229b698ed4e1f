import { byName } from '../../base/lookups.js';
import { each, type Work } from '../../base/work.js';
import { LIGAND, NUCLEIC, type Bonds, type Mask, type Model } from '../model.js';
import type { ParsedFile } from '../parsed-file.js';
import { kindOfName } from '../residue-names.js';
import { perceiveOrders } from './bond-orders.js';

/**
 * The bonds within a mask, with orders from geometry in the ligands and modified residues for which the file has none.
 * Those are looked at whole, so that a bond's order does not depend on where the mask ends.
 */
export function* withOrders(
  parsed: ParsedFile,
  model: Model,
  mask: Mask,
  find: (mask: Mask) => Work<Bonds>,
): Work<Bonds> {
  if (parsed.listsAllBonds) return yield* find(mask);
  const { kinds, residueNames, residueStarts, atomResidues } = model;
  const namedKind = byName(model.names, kindOfName);
  const open = new Uint8Array(model.atomCount);
  const mark = (set: Mask, residue: number, value: number) =>
    set.fill(value, residueStarts[residue], residueStarts[residue + 1]);
  let whole = mask;
  let isAnyOpen = false;
  yield* each(model.residueCount, (residue) => {
    const name = residueNames[residue];
    const isUnknown = kinds[residue] === LIGAND || (kinds[residue] <= NUCLEIC && namedKind(name) === LIGAND);
    if (!isUnknown || parsed.templates.has(name)) return;
    const own = mask.subarray(residueStarts[residue], residueStarts[residue + 1]);
    if (!own.includes(1)) return;
    isAnyOpen = true;
    mark(open, residue, 1);
    if (own.includes(0)) whole = mark(whole === mask ? mask.slice() : whole, residue, 1);
  });

  const bonds = yield* find(whole);
  if (!isAnyOpen) return bonds;
  // A file that gives one multiple bond of a ligand, by a repeated CONECT, gives them all.
  yield* each(bonds.count, (bond) => {
    const [a, b] = [bonds.atoms[2 * bond], bonds.atoms[2 * bond + 1]];
    const residue = atomResidues[a];
    if (bonds.orders[bond] > 1 && open[a] && kinds[residue] === LIGAND && residue === atomResidues[b]) {
      mark(open, residue, 0);
    }
  });
  yield* perceiveOrders(model, bonds, open);
  if (whole === mask) return bonds;

  const { atoms, orders } = bonds;
  let count = 0;
  yield* each(bonds.count, (bond) => {
    if (!mask[atoms[2 * bond]] || !mask[atoms[2 * bond + 1]]) return;
    atoms.copyWithin(2 * count, 2 * bond, 2 * bond + 2);
    orders[count++] = orders[bond];
  });
  return { count, atoms: atoms.subarray(0, 2 * count), orders: orders.subarray(0, count) };
}
