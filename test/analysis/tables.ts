import { matchTable } from '../../src/analysis/data/match-table.js';
import { atOnce } from '../../src/base/work.js';
import { loadTable } from '../../src/formats/table/load.js';
import { changed, helix } from '../fixtures/molecules.mjs';
import { pdb } from '../fixtures/write.mjs';
import { read } from '../formats/helpers.js';

export const NAMES = 'MET LYS THR TYR ILE GLN ARG SER'.split(' ');
/** Numbered from 11. */
export const CHAIN = changed(helix(8), ({ number }) => ({ residue: NAMES[number - 1], number: number + 10 }));
export const NO_VALUES = Array(5).fill(NaN);

export async function match(source, options = {}, file = pdb(CHAIN)) {
  const structure = await read(file);
  const data = atOnce(matchTable(await loadTable(source), structure, options));
  const byResidue = [...structure.model.residueStarts.slice(0, -1)].map((atom) => data.values[atom]);
  return { ...data, byResidue, warning: data.warnings.join(' ') };
}
