/** The vocabulary of the selection language as a whole. */
import { OPERATORS } from './operators.js';
import { COLUMNS, KEYWORDS, PROPERTIES } from './terms.js';

/** Other spellings of each word, PyMOL's short forms among them. */
const SPELLINGS = {
  all: '*',
  protein: 'polymer.protein',
  nucleic: 'polymer.nucleic',
  polymer: 'pol.',
  water: 'solvent sol.',
  organic: 'org.',
  inorganic: 'ino.',
  hetatm: 'het',
  hydrogen: 'hydrogens hydro h.',
  backbone: 'bb.',
  sidechain: 'sc.',
  structure: 'model object m. o.',
  chain: 'c.',
  segi: 'segid segment s.',
  resn: 'resname r.',
  resi: 'resid residue i.',
  name: 'n.',
  alt: 'altloc',
  elem: 'element symbol e.',
  index: 'idx.',
  pepseq: 'ps.',
  not: '!',
  and: '&',
  or: '| +',
  within: 'w.',
  near_to: 'nto.',
  beyond: 'be.',
  around: 'a.',
  expand: 'x.',
  extend: 'xt.',
  neighbor: 'neighbour nbr.',
  bound_to: 'bto.',
  byres: 'byresidue byresi br.',
  bychain: 'bc.',
  bysegi: 'bs.',
  bymolecule: 'bymol bm.',
};

const SYNONYMS = new Map(
  Object.entries(SPELLINGS).flatMap(([word, others]) => others.split(' ').map((other) => [other, word])),
);

export const WORDS = [...KEYWORDS.keys(), ...PROPERTIES.keys(), ...OPERATORS.keys(), ...COLUMNS, ...SYNONYMS.keys()];

/** The usual spelling of a word, in lower case. */
export const plainWord = (text: string): string => SYNONYMS.get(text.toLowerCase()) ?? text.toLowerCase();

/** Whether the language has this word, so that it cannot stand bare for a structure. */
export const isKeyword = (word: string): boolean => WORDS.includes(word.toLowerCase());

/** The fewest letters to add, drop, change or swap in order to make one word of the other. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + +(a[i - 1] !== b[j - 1]), swap);
    }
  }
  return rows[a.length][b.length];
}

/** The choice that a misspelt word most likely stands for, if any is close. */
export function nearestWord(word: string, choices: readonly string[]): string | undefined {
  let nearest: string | undefined;
  let least = Math.min(3, word.length / 2);
  for (const choice of choices) {
    if (Math.abs(choice.length - word.length) >= least) continue;
    const distance = editDistance(word.toLowerCase(), choice.toLowerCase());
    if (!distance) return undefined;
    if (distance < least) [nearest, least] = [choice, distance];
  }
  return nearest;
}
