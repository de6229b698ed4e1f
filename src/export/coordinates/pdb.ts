/** Atoms as a PDB file, by version 3.3 of the wwPDB's format. */
import type { Work } from '../../base/work.js';
import type { Warning } from '../../description/values.js';
import { HELIX, STRAND } from '../../structure/model.js';
import { chainIdsOf } from './chain-ids.js';
import {
  isImplied,
  recordOf,
  runsOf,
  type FileAtom,
  type FileChain,
  type FileModel,
  type FileResidue,
  type ShownAtoms,
} from './file-atoms.js';

const CHAIN_IDS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789';
const TITLE_WIDTH = 70;
const PARTNERS_A_LINE = 4;

/** It throws if the text does not fit its columns. */
function field(text: string | number, width: number, what: string): string {
  if (`${text}`.length <= width && /^[ -~]*$/.test(`${text}`)) return `${text}`.padStart(width);
  throw new RangeError(`A PDB file cannot hold the ${what} ${text}. Save it as mmCIF.`);
}

interface ChainFields {
  chainId: string;
  segment: string;
}

const residueFields = ({ name, number, insertionCode }: FileResidue, chainId: string, gap = '') =>
  `${field(name, 3, 'residue name')} ${field(chainId, 1, 'chain id')}${gap}${field(number, 4, 'residue number')}${insertionCode || ' '}`;

function atomRecord(atom: FileAtom, serial: string, { chainId, segment }: ChainFields): string {
  const { name, element, altLoc, position, occupancy, bFactor, charge, residue } = atom;
  // The first two columns of a name are for its element.
  const aligned = name.length < 4 && element.length < 2 ? ` ${name}` : name;
  return [
    recordOf(residue).padEnd(6),
    `${serial} ${field(aligned.padEnd(4), 4, 'atom name')}${altLoc || ' '}${residueFields(residue, chainId)}   `,
    ...position.map((value) => field(value.toFixed(3), 8, 'coordinate')),
    field(occupancy.toFixed(2), 6, 'occupancy'),
    field(bFactor.toFixed(2), 6, 'B-factor'),
    `      ${field(segment.padEnd(4), 4, 'segment id')}${element.toUpperCase().padStart(2)}`,
    charge ? `${Math.abs(charge)}${charge > 0 ? '+' : '-'}` : '  ',
  ].join('');
}

/** PyMOL, RDKit and Open Babel read a partner that is listed twice as a double bond. */
function connectRecords({ bonds }: FileModel, serials: Map<FileAtom, string>): string[] {
  const partners = new Map([...serials.keys()].map((atom): [FileAtom, string[]] => [atom, []]));
  for (const [from, to, order] of bonds.filter((bond) => !isImplied(bond))) {
    partners.get(from)!.push(...Array<string>(order || 1).fill(serials.get(to)!));
    partners.get(to)!.push(...Array<string>(order || 1).fill(serials.get(from)!));
  }
  return [...partners].flatMap(([atom, all]) =>
    Array.from({ length: Math.ceil(all.length / PARTNERS_A_LINE) }, (_, line) =>
      ['CONECT', serials.get(atom), ...all.slice(line * PARTNERS_A_LINE, (line + 1) * PARTNERS_A_LINE)].join(''),
    ),
  );
}

/** The pairing of strands is not known, so each is a sheet of its own. The serial numbers start again after 999. */
function regionRecords(model: FileModel, fieldsOf: (chain: FileChain) => ChainFields): string[] {
  const endsOf = (run: FileResidue[], gap: string) =>
    [run[0], run.at(-1)!].map((residue) => residueFields(residue, fieldsOf(residue.chain).chainId, gap)).join(' ');
  const idOf = (index: number) => `${(index % 999) + 1}`.padStart(3);
  return [
    ...runsOf(model, HELIX).map(
      (run, i) => `HELIX  ${idOf(i)} ${idOf(i)} ${endsOf(run, ' ')} 1${`${run.length}`.padStart(36)}`,
    ),
    ...runsOf(model, STRAND).map((run, i) => `SHEET    1 ${idOf(i)} 1 ${endsOf(run, '')} 0`),
  ];
}

function titleRecords(title: string): string[] {
  const text = title
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/gu, '?');
  const lines = text.match(new RegExp(`\\S.{0,${TITLE_WIDTH - 2}}(?= |$)|\\S{${TITLE_WIDTH - 1}}`, 'g')) ?? [];
  return lines.slice(0, 99).map((line, i) => (i ? `TITLE   ${`${i + 1}`.padStart(2)} ${line}` : `TITLE     ${line}`));
}

/** It throws at what the format cannot hold. */
export function* pdbLines(shown: ShownAtoms, warn: (warning: Warning) => void): Work<string[]> {
  const { title, isPredicted, models } = shown;
  const chainIds = chainIdsOf(shown, () => CHAIN_IDS, warn);
  function fieldsOf(chain: FileChain): ChainFields {
    const id = chainIds.get(chain)!;
    return chain.isSegment && id.length > 1 ? { chainId: '', segment: id } : { chainId: id, segment: '' };
  }
  const lines = [
    ...titleRecords(title),
    ...(isPredicted ? ['REMARK  99 THE B-FACTORS ARE PLDDT.'] : []),
    ...regionRecords(models[0], fieldsOf),
  ];
  const serials = new Map<FileAtom, string>();
  for (const [index, { residues }] of models.entries()) {
    let count = 0;
    const nextSerial = () => field(++count, 5, 'atom number');
    if (models.length > 1) lines.push(`MODEL     ${field(index + 1, 4, 'model')}`);
    for (const [place, residue] of residues.entries()) {
      const fields = fieldsOf(residue.chain);
      for (const atom of residue.atoms) {
        const serial = nextSerial();
        if (!index) serials.set(atom, serial);
        lines.push(atomRecord(atom, serial, fields));
      }
      const next = residues.at(place + 1);
      if (residue.polymer !== undefined && (next?.polymer !== residue.polymer || next.chain !== residue.chain))
        lines.push(`TER   ${nextSerial()}      ${residueFields(residue, fields.chainId)}`);
      yield;
    }
    if (models.length > 1) lines.push('ENDMDL');
  }
  return [...lines, ...connectRecords(models[0], serials), 'END'];
}
