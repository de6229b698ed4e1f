/** Atoms as a PDBx/mmCIF file. */
import { group } from 'd3-array';
import type { Work } from '../../base/work.js';
import type { Warning } from '../../description/values.js';
import { HELIX, STRAND } from '../../structure/model.js';
import { chainIdsOf } from './chain-ids.js';
import {
  isImplied,
  recordOf,
  runsOf,
  type FileAtom,
  type FileBond,
  type FileChain,
  type FileModel,
  type FileResidue,
  type ShownAtoms,
} from './file-atoms.js';

type Value = string | number;

const ORDERS = ['sing', 'sing', 'doub', 'trip'];
const ATOM_COLUMNS = `group_PDB id type_symbol label_atom_id label_alt_id label_comp_id label_asym_id label_entity_id
  label_seq_id pdbx_PDB_ins_code Cartn_x Cartn_y Cartn_z occupancy B_iso_or_equiv pdbx_formal_charge auth_seq_id
  auth_asym_id pdbx_PDB_model_num`;
/** The columns that name a residue, at each of two ends. */
const residueColumns = (ends: string[], more = '') =>
  ends
    .map((end) =>
      `#_label_asym_id #_label_comp_id #_label_seq_id #_auth_asym_id #_auth_seq_id pdbx_#_PDB_ins_code${more}`.replaceAll(
        '#',
        end,
      ),
    )
    .join(' ');
const LINK_COLUMNS = `id conn_type_id ${residueColumns(['ptnr1', 'ptnr2'], ' #_label_atom_id pdbx_#_label_alt_id')} pdbx_value_order`;
const RANGE_COLUMNS = residueColumns(['beg', 'end']);

/** A blank does not apply. A quote ends a value only before a space, and a field between semicolons takes any line. */
function written(value: Value): string {
  const text = `${value}`;
  if (!text) return '.';
  if (!/[\s'"]|^[_#$[\];]|^[.?]$|^(data|loop|save|global|stop)_/i.test(text)) return text;
  const quote = ['"', "'"].find((sign) => !text.includes(sign));
  return quote ? quote + text + quote : `\n;${text}\n;\n`;
}

const row = (values: Value[]) => values.map(written).join(' ');

const loop = (category: string, columns: string, rows: string[]) =>
  rows.length ? ['loop_', ...columns.split(/\s+/).map((column) => `_${category}.${column}`), ...rows, '#'] : [];

/** As the wwPDB names the copies of a chain: and so on. */
function* numbered(id: string): Iterable<string> {
  for (let number = 2; ; number++) yield `${id || 'X'}-${number}`;
}

/** A, B and so on to Z, then AA. */
const lettersOf = (index: number): string =>
  (index < 26 ? '' : lettersOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

/** The format's own numbering: of each polymer, each ligand and each run of waters, and of the residues in a polymer. */
interface Label {
  unit: number;
  number: number | '';
}

function labelsOf({ residues }: FileModel): Map<FileResidue, Label> {
  const labels = new Map<FileResidue, Label>();
  let [unit, number] = [-1, 0];
  residues.forEach((residue, index) => {
    const { chain, polymer, name, isStandard, isJoined } = residue;
    const last = residues[index - 1] as FileResidue | undefined;
    const isAlike = last?.chain === chain && last.polymer === polymer;
    const goesOn = isAlike && (polymer !== undefined || (isStandard && last.name === name));
    if (!goesOn) unit++;
    // Mol* finds a chain's gaps by these numbers.
    number = goesOn ? number + (isJoined ? 1 : 2) : 1;
    labels.set(residue, { unit, number: polymer === undefined ? '' : number });
  });
  return labels;
}

/**
 * A bond within a residue is listed once for its name, if every residue of that name that has both atoms has the bond.
 * Two ligands can share a name such as UNL and nothing else. The standard residues are listed too, by what most of them
 * have, since PyMOL would download each that this table lacks.
 */
function componentBonds({ residues, bonds }: FileModel): { rows: string[]; others: FileBond[] } {
  const byName = group(residues, ({ name }) => name);
  const inner = bonds.filter(([from, to]) => from.residue === to.residue);
  const keyOf = ([from, to, order]: FileBond) =>
    row([from.residue.name, ...[from.name, to.name].sort(), ORDERS[order]]);
  const rows: string[] = [];
  const listed = new Set<FileBond>();
  for (const [key, alike] of group(inner, keyOf)) {
    const [from, to] = alike[0];
    const hasBoth = ({ atoms }: FileResidue) =>
      [from, to].every(({ name }) => atoms.some((atom) => atom.name === name));
    const share =
      new Set(alike.map(([{ residue }]) => residue)).size / byName.get(from.residue.name)!.filter(hasBoth).length;
    if (from.residue.isStandard ? share <= 0.5 : share < 1) continue;
    rows.push(key);
    for (const bond of alike) listed.add(bond);
  }
  return { rows, others: bonds.filter((bond) => !listed.has(bond) && !isImplied(bond)) };
}

/** The tables of helices, strands and bonds. */
function annotations(model: FileModel, labels: Map<FileResidue, Label>, chainIds: Map<FileChain, string>): string[] {
  function residueValues(residue: FileResidue): Value[] {
    const { unit, number } = labels.get(residue)!;
    return [lettersOf(unit), residue.name, number, chainIds.get(residue.chain)!, residue.number, residue.insertionCode];
  }
  const rangeOf = (run: FileResidue[]) => [run[0], run.at(-1)!].flatMap(residueValues);
  const partner = ({ name, altLoc, residue }: FileAtom) => [...residueValues(residue), name, altLoc];
  const { rows, others } = componentBonds(model);
  const links = others.map(([from, to, order], index) => {
    const type = !order ? 'metalc' : from.residue.isStandard && to.residue.isStandard ? 'disulf' : 'covale';
    return row([`${type}${index + 1}`, type, ...partner(from), ...partner(to), order ? ORDERS[order] : '']);
  });
  return [
    ...loop(
      'struct_conf',
      `conf_type_id id ${RANGE_COLUMNS}`,
      runsOf(model, HELIX).map((run, i) => row(['HELX_P', `HELX_P${i + 1}`, ...rangeOf(run)])),
    ),
    ...loop(
      'struct_sheet_range',
      `sheet_id id ${RANGE_COLUMNS}`,
      runsOf(model, STRAND).map((run, i) => row([i + 1, 1, ...rangeOf(run)])),
    ),
    ...loop('chem_comp_bond', 'comp_id atom_id_1 atom_id_2 value_order', rows),
    ...loop('struct_conn', LINK_COLUMNS, links),
  ];
}

export function* mmcifLines(shown: ShownAtoms, warn: (warning: Warning) => void): Work<string[]> {
  const { title, isPredicted, models } = shown;
  const chainIds = chainIdsOf(shown, numbered, warn);
  const labels = models.map(labelsOf);
  const atomRows: string[] = [];
  for (const [index, { residues }] of models.entries()) {
    for (const residue of residues) {
      const { unit, number } = labels[index].get(residue)!;
      const record = recordOf(residue);
      for (const { name, element, altLoc, position, occupancy, bFactor, charge } of residue.atoms) {
        atomRows.push(
          row([
            ...[record, atomRows.length + 1, element.toUpperCase() || 'X', name, altLoc, residue.name],
            ...[lettersOf(unit), unit + 1, number, residue.insertionCode],
            ...position.map((value) => value.toFixed(3)),
            ...[occupancy, bFactor].map((value) => +value.toFixed(4)),
            ...[charge, residue.number, chainIds.get(residue.chain)!, index + 1],
          ]),
        );
      }
      yield;
    }
  }
  return [
    ['data_model', '#'],
    title ? [`_struct.title ${written(title)}`, '#'] : [],
    loop('ma_qa_metric', 'id name type mode', isPredicted ? ['1 pLDDT pLDDT local'] : []),
    annotations(models[0], labels[0], chainIds),
    loop('atom_site', ATOM_COLUMNS, atomRows),
  ].flat();
}
