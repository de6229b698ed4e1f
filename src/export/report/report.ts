/** What a figure has measured, as plain data. Lengths are in ångströms, and names are those of a table's columns. */
import type { ContactKind } from '../../analysis/contacts/kind-names.js';
import type { Summary } from '../../description/summary.js';

export interface ReportedResidue {
  chain: string;
  name: string;
  number: number;
  /** Blank for none. */
  insertion_code: string;
}

export interface ReportedFit {
  /** The RMSD of the core, and its size. */
  rmsd: number;
  core: number;
  /** The RMSD of the best fit of all pairs, and their number. */
  rmsd_all: number;
  paired: number;
  tm_score: number;
}

export interface ReportedStructure {
  /** Its name in selections. */
  name: string;
  title: string;
  /** Of a job's model: its file in the zip or the folder. */
  file?: string;
  model: number | 'all';
  atoms: number;
  residues: number;
  chains: string[];
  /** The mean over the polymer's residues. */
  plddt?: number;
  properties: Record<string, number | string>;
  /** Of a prediction. `ipsae` needs its errors. */
  chain_pairs: { chains: [string, string]; ipsae?: number; pdockq: number }[];
  alignment?: ReportedFit;
}

/** The tag that has measured something. */
export interface ReportedTag {
  tag: string;
  id?: string;
}

export interface ReportedContact extends ReportedTag {
  kind: ContactKind;
  distance: number;
  from: ReportedEnd;
  to: ReportedEnd;
  water?: ReportedEnd;
}

export interface ReportedEnd extends ReportedResidue {
  structure: string;
  /** Their names. */
  atoms: string[];
}

export interface ReportedInterface extends ReportedTag {
  /** Of both sides together, in Å². */
  buried_area: number;
  from: ReportedResidue[];
  to: ReportedResidue[];
}

export interface ReportedMeasurement extends ReportedTag {
  kind: 'distance' | 'angle' | 'dihedral';
  /** An angle is in degrees. */
  value: number;
}

export interface Report {
  summary: Summary;
  structures: ReportedStructure[];
  contacts: ReportedContact[];
  interfaces: ReportedInterface[];
  measurements: ReportedMeasurement[];
}
