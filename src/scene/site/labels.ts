import type { Work } from '../../base/work.js';
import type { Residue } from '../../structure/structure.js';
import type { Id } from '../description.js';
import type { Caption } from '../drawable.js';
import type { Draft } from '../marks/mark-type.js';

/** Of one tag. More could not be read. */
export const MAX_LABELS = 200;

/** Such as `Lys`. The name of a ligand or a nucleotide is a code, and stays in capitals. */
export const residueName = ({ name, kind }: Residue): string =>
  kind === 'protein' ? name[0] + name.slice(1).toLowerCase() : name;

export const residueNumber = ({ number, insertionCode }: Residue): string => `${number}${insertionCode}`;

/** Adds labels that place themselves. Past the limit it warns of the attribute that asked for them. */
export function* addLabels(
  draft: Draft,
  id: Id,
  labels: Omit<Caption, 'id'>[],
  attribute: string,
  value = '',
): Work<void> {
  if (labels.length > MAX_LABELS) {
    yield* draft.selector.warnOnce(attribute, value, `only the first ${MAX_LABELS} labels are shown.`);
  }
  draft.captions.push(...labels.slice(0, MAX_LABELS).map((label) => ({ ...label, id, placesItself: true })));
}
