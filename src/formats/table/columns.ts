/** The usual names of the columns that say which residue or atom a row is for. */

export type Role = 'chain' | 'residue' | 'residueName' | 'insertionCode' | 'atom' | 'index';

/** The likelier name is first. A column called `residue` can hold either numbers or names. */
const NAMES: Record<Role, string> = {
  chain: 'chain chainid chainname authasymid asymid',
  residue:
    'resi resid resnum rnum resno resnr resseq resnumber residuenumber residuenum residueno residueid authseqid ' +
    'position pos site residue res seqid seqnum seqpos labelseqid residueindex number mutation mutant variant',
  residueName: 'resn resname rname residuename restype authcompid compid wt wtaa wildtype aa aminoacid residue res',
  insertionCode: 'icode inscode insertioncode insertion',
  atom: 'atom atomname',
  index: 'unnamed0 index rindex',
};

/** Makes `Res. No` and `res_no` the same. */
export const plainName = (name: string) => name.toLowerCase().replace(/[^\p{L}\d]/gu, '');

/** The places of the columns that may have this role, the likeliest first. */
export function columnsFor(role: Role, columns: string[]): number[] {
  const plain = columns.map(plainName);
  return NAMES[role].split(' ').flatMap((name) => (plain.includes(name) ? plain.indexOf(name) : []));
}

const KEY_NAMES = new Set(Object.values(NAMES).join(' ').split(' '));

export const isKeyName = (name: string) => KEY_NAMES.has(plainName(name));
