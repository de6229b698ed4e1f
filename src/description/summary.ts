/** The fields of a report's one flat row, which a table's columns and a panel's caption name. */

/** It has only the fields that apply, with the file's properties and the `id` of each distance or angle. */
export type Summary = Record<string, number | string>;

/** In the order of a table's columns. The file's other properties and the tags' ids come after them. */
export const SUMMARY_FIELDS = `name model file atoms residues chains plddt ptm iptm ranking_score ipsae pdockq
  buried_area hydrogen_bonds salt_bridges contacts rmsd core rmsd_all paired tm_score`.split(/\s+/);
/** The column of a table that has the cause of a failure. */
export const ERROR_FIELD = 'error';
