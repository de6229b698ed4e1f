/** The usual names of the columns that say which residue or atom a row is for. */

type Role = 'chain' | 'residue' | 'residueName' | 'insertionCode' | 'atom' | 'index';

/** The likelier name is first. A column called `residue` can hold either numbers or names. */
const NAMES: Record<Role, string> = {
  chain: 'chain chainid chainname authasymid asymid',
  residue:
    'resi resid resnum rnum resno resnr resseq resnumber residuenumber residuenum residueno residueid authseqid ' +
    'position pos site residue res seqid seqnum seqpos labelseqid residueindex number mutation mutant variant ' +
    'proteinposition proteinpos aaposition aapos rnumber',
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

/** The words that tell the two ends of a range, as in `start` and `end`, or `ali_from` and `ali_to`. */
const RANGE_ENDS = [
  ['start', 'end'],
  ['start', 'stop'],
  ['begin', 'end'],
  ['beg', 'end'],
  ['from', 'to'],
  ['first', 'last'],
];

/** The places of the columns whose names make them the start and the end of a range. */
export function rangeColumns(columns: string[]): [number, number][] {
  const plain = columns.map(plainName);
  return plain.flatMap((name, start) => {
    const ends = RANGE_ENDS.filter(([word]) => name.includes(word)).map((words) =>
      plain.indexOf(name.replace(words[0], words[1])),
    );
    const end = ends.find((place) => place >= 0);
    return end === undefined ? [] : [[start, end]];
  });
}
