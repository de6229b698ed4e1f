/** The words of the selection language that pick atoms by what they are. */
import { atomicNumber, HYDROGEN, symbolOfAtom } from './elements.js';
import { byName } from './lookups.js';
import { HELIX, ION, LIGAND, LOOP, NUCLEIC, PROTEIN, STRAND, WATER, type Model } from './model.js';

/** Given a model, a test of its atoms. */
export type Term = (model: Model) => (atom: number) => boolean | number;

/** A property with values joined by `+`: what a value looks like, and the term for a list of valid ones. */
type Property = [expected: string, isValid: (value: string) => unknown, term: (values: string[]) => Term];

const BACKBONE = /^(N|CA|C|O|OXT|O[CT][12]|HN?|BB\d?|BAS|P|OP[123]|O[123]P|[CO][1-5]['*]|\d?HO?[1-5]['*]+\d?)$/;
/** As in PyMOL, `-5` alone is a range with no start, and `\-5` a negative number. */
const RESIDUE_RANGE = /^(?=.*\d)(\\-\d+|-\d+(?=[a-z]?[-:])|\d+)?([a-z]?)(?:([-:])(\\?-?\d+)?[a-z]?)?$/i;
const REGIONS = new Map(
  Object.entries({ h: HELIX, helix: HELIX, s: STRAND, strand: STRAND, l: LOOP, loop: LOOP, '': LOOP }),
);

/** A term that holds for whole residues, and so is tested once for each. */
const ofResidues =
  (term: Term): Term =>
  (model) => {
    const test = term(model);
    let last = -1;
    let result: boolean | number;
    return (atom) => (model.atomResidues[atom] === last ? result : (result = test((last = model.atomResidues[atom]))));
  };

const ofKind = (...kinds: number[]) => ofResidues((model) => (residue) => kinds.includes(model.kinds[residue]));

const inPolymer =
  (backbone: number): Term =>
  ({ names, atomNames, kinds, atomResidues }) => {
    const isBackbone = byName(names, (name) => +BACKBONE.test(name));
    return (atom) => kinds[atomResidues[atom]] <= NUCLEIC && isBackbone(atomNames[atom]) === backbone;
  };

/** Matches names in any letter case. A `*` stands for any beginning or ending. */
function named(names: string[], values: string[]) {
  const patterns = values.map((value) => value.toUpperCase().split('*'));
  const matches = (name: string, [start, end]: string[]) =>
    end === undefined ? name === start : name.startsWith(start) && name.slice(start.length).endsWith(end);
  return byName(names, (name) => +patterns.some((pattern) => matches(name, pattern)));
}

/** A test of a residue's number and insertion code. As in PyMOL, a range goes by the numbers alone. */
function residueRange(value: string): (number: number, code: number) => boolean {
  const [, first, ownCode, dash, last] = RESIDUE_RANGE.exec(value)!;
  const from = parseFloat(first?.replace('\\', '') ?? '-Infinity');
  const to = parseFloat(last?.replace('\\', '') ?? 'Infinity');
  // The low five bits are the same for both cases of a letter.
  const letter = ownCode.charCodeAt(0) & 31;
  return (number, code) => (dash ? from <= number && number <= to : number === from && (code & 31) === letter);
}

export const KEYWORDS = new Map<string, Term>(
  Object.entries({
    all: () => () => true,
    none: () => () => false,
    protein: ofKind(PROTEIN),
    nucleic: ofKind(NUCLEIC),
    polymer: ofKind(PROTEIN, NUCLEIC),
    ligand: ofKind(LIGAND),
    ion: ofKind(ION),
    water: ofKind(WATER),
    hydrogen: (model: Model) => (atom: number) => model.elements[atom] === HYDROGEN,
    backbone: inPolymer(1),
    sidechain: inPolymer(0),
  }),
);

export const PROPERTIES = new Map<string, Property>(
  Object.entries<Property>({
    chain: [
      'a chain id',
      () => true,
      (values) => {
        const ids = new Set(values);
        return ofResidues((model) => (residue) => ids.has(model.chainIds[model.residueChains[residue]]));
      },
    ],
    resi: [
      'a residue number or range, such as 52A or 10-20',
      (value) => RESIDUE_RANGE.test(value),
      (values) => {
        const ranges = values.map(residueRange);
        return ofResidues(
          (model) => (residue) =>
            ranges.some((holds) => holds(model.residueNumbers[residue], model.insertionCodes[residue])),
        );
      },
    ],
    resn: [
      'a residue name',
      Boolean,
      (values) =>
        ofResidues(({ names, residueNames }) => {
          const matches = named(names, values);
          return (residue) => matches(residueNames[residue]);
        }),
    ],
    name: [
      'an atom name',
      Boolean,
      (values) =>
        ({ names, atomNames }) => {
          const matches = named(names, values);
          return (atom) => matches(atomNames[atom]);
        },
    ],
    elem: [
      'an element symbol',
      atomicNumber,
      (values) => {
        const symbols = values.map((value) => value[0].toUpperCase() + value.slice(1).toLowerCase());
        return ({ elements, names, atomNames }) =>
          (atom) =>
            symbols.includes(symbolOfAtom(elements[atom], names[atomNames[atom]]));
      },
    ],
    ss: [
      'helix, strand or loop (h, s or l)',
      (value) => REGIONS.has(value.toLowerCase()),
      (values) => {
        const regions = values.map((value) => REGIONS.get(value.toLowerCase()));
        return ofResidues(
          (model) => (residue) => model.kinds[residue] === PROTEIN && regions.includes(model.regions[residue]),
        );
      },
    ],
  }),
);

/** Compares a column with a number. The operator holds `<`, `=` or `>` for each outcome that it accepts. */
export const comparison =
  (column: 'bFactors' | 'occupancies', operator: string, number: number): Term =>
  (model) => {
    const values = model[column];
    const limit = Math.fround(number);
    const [below, equal, above] = [...'<=>'].map((sign) => operator.includes(sign));
    return (atom) => (values[atom] < limit ? below : values[atom] > limit ? above : equal);
  };
