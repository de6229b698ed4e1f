/** Matches the residues of a model to the table of standard residues, whatever the file calls them and their atoms. */
import { each, type Work } from '../../base/work.js';
import { HYDROGEN } from '../../structure/elements.js';
import { letterOf } from '../../structure/letters.js';
import { NUCLEIC, PROTEIN, separation, type Model } from '../../structure/model.js';
import { kindOfName } from '../../structure/residue-names.js';
import { RESIDUE_TABLE } from './residue-table.js';

export interface TemplateAtom {
  name: string;
  logP: number;
  charge: number;
  hydrogenCount: number;
  /** Of all its hydrogens together. */
  hydrogenCharge: number;
}

export interface Match {
  template: TemplateAtom[];
  /** The model's heavy atoms, by their names in the table. */
  atoms: Map<string, number>;
  /** The model's hydrogens on the atom of this name. */
  hydrogensOn(name: string): number[];
  /** Whether the template is only that of the residue's parent, as serine's is for a phosphoserine. */
  isModified: boolean;
  /** The table's name for the residue, by the file's name for it alone. */
  named: string;
}

const TEMPLATES = new Map(
  Object.entries(RESIDUE_TABLE).map(([residue, atoms]) => [
    residue,
    atoms.split(/,\s+/).map((atom): TemplateAtom => {
      const [name, ...numbers] = atom.split(' ');
      const [logP, charge, hydrogenCount = 0, hydrogenCharge = 0] = numbers.map(Number);
      return { name, logP, charge, hydrogenCount, hydrogenCharge };
    }),
  ]),
);

const AMINO_ACIDS = new Map(
  'ALA ARG ASN ASP CYS GLN GLU GLY HIE ILE LEU LYS MET PHE PRO SER THR TRP TYR VAL'
    .split(' ')
    .map((name) => [letterOf(name), name]),
);

/** What CHARMM, GROMACS and the PDB call Amber's protonation states and caps. */
// prettier-ignore
const RESIDUE_ALIASES: Record<string, string | undefined> = {
  HSD: 'HID', HISD: 'HID', HISA: 'HID', HIS1: 'HID', HSP: 'HIP', HISP: 'HIP', HISH: 'HIP', ASPP: 'ASH', ASPH: 'ASH',
  GLUP: 'GLH', GLUH: 'GLH', LSN: 'LYN', LYSN: 'LYN', CYS2: 'CYX', NMA: 'NME', NH2: 'NHE',
};

/** An alias that starts with a residue's name holds only there. */
// prettier-ignore
const ATOM_ALIASES: Record<string, string | undefined> = {
  O1P: 'OP1', O2P: 'OP2', O3P: 'OP3', C5M: 'C7', OT1: 'O', OC1: 'O', O1: 'O', OT2: 'OXT', OC2: 'OXT', OT: 'OXT',
  'ILE CD': 'CD1', 'MET SE': 'SD', 'NME C': 'CH3', 'NME CA': 'CH3', 'ACE CA': 'CH3',
};

/** In ångströms: longer than any bond to a hydrogen, and shorter than any other distance to one. */
const MAX_HYDROGEN_BOND = 1.35;

function atomsOf({ residueStarts, conformer }: Model, residue: number): number[] {
  const atoms: number[] = [];
  for (let atom = residueStarts[residue]; atom < residueStarts[residue + 1]; atom++) {
    if (conformer[atom]) atoms.push(atom);
  }
  return atoms;
}

/** The template that a residue's name asks for. A nucleotide without an O2' is taken for DNA. */
function templateNameOf(name: string, kind: number, atomNames: string[]): string | undefined {
  const letter = letterOf(name);
  if (kind === NUCLEIC) {
    return letter === 'T' ? 'DT' : (letter === 'U' || atomNames.includes("O2'") ? 'R' : 'D') + letter;
  }
  const inChain = name.length === 4 && TEMPLATES.has(name.slice(1)) ? name.slice(1) : name;
  return RESIDUE_ALIASES[name] ?? (TEMPLATES.has(inChain) ? inChain : AMINO_ACIDS.get(letter));
}

/** The protonation state that a residue's hydrogens show, where it is not the usual one. */
function stateOf(name: string, hydrogensOn: (atom: string) => number): string {
  if (name === 'HIE' && hydrogensOn('ND1')) return hydrogensOn('NE2') ? 'HIP' : 'HID';
  if (name === 'ASP' && hydrogensOn('OD1') + hydrogensOn('OD2')) return 'ASH';
  if (name === 'GLU' && hydrogensOn('OE1') + hydrogensOn('OE2')) return 'GLH';
  return name === 'LYS' && hydrogensOn('NZ') === 2 ? 'LYN' : name;
}

/** `undefined` for a residue that is no amino acid or nucleotide of a chain, or has none of its template's atoms. */
function matchResidue(model: Model, residue: number): Match | undefined {
  const { names, atomNames, elements, positions, kinds } = model;
  const kind = kinds[residue];
  if (kind > NUCLEIC) return undefined;
  const name = names[model.residueNames[residue]].toUpperCase();
  const all = atomsOf(model, residue);
  const heavy = all.filter((atom) => elements[atom] !== HYDROGEN);
  const written = heavy.map((atom) => names[atomNames[atom]].toUpperCase().replace('*', "'"));
  const named = templateNameOf(name, kind, written);
  const isKnown = !!named && TEMPLATES.has(named);
  // Of an unknown residue, only the backbone has charges.
  const usual = isKnown ? named : kind === PROTEIN ? 'GLY' : 'DT';
  const atoms = new Map(
    written.map((atomName, i) => {
      const isTerminalOxygen = kind === PROTEIN && atomName === 'O2';
      const alias = isTerminalOxygen ? 'OXT' : (ATOM_ALIASES[`${usual} ${atomName}`] ?? ATOM_ALIASES[atomName]);
      return [alias ?? atomName, heavy[i]];
    }),
  );
  const hydrogensOn = (atomName: string) =>
    all.filter(
      (atom) => elements[atom] === HYDROGEN && separation(positions, atom, atoms.get(atomName)!) < MAX_HYDROGEN_BOND,
    );
  const template = TEMPLATES.get(stateOf(usual, (atomName) => hydrogensOn(atomName).length))!;
  if (!template.some((atom) => atoms.has(atom.name))) return undefined;
  const isStandard = kindOfName(name) === kind || name in RESIDUE_ALIASES;
  return { template, atoms, hydrogensOn, isModified: !isKnown || !isStandard, named: usual };
}

/** The match of each residue. */
export function* matchResidues(model: Model): Work<(Match | undefined)[]> {
  const matches: (Match | undefined)[] = [];
  yield* each(model.residueCount, (residue) => matches.push(matchResidue(model, residue)), 128);
  // Many refined structures, such as 1HVI, have both hydrogens on every histidine, which says nothing of its charge.
  const histidines = matches.filter((match): match is Match => match?.named === 'HIE');
  if (model.bFactors.some(Boolean) && histidines.every(({ template }) => template === TEMPLATES.get('HIP'))) {
    for (const match of histidines) match.template = TEMPLATES.get('HIE')!;
  }
  return matches;
}
