import type { Entry } from '../structure/entry.js';
import { onDemand } from '../structure/on-demand.js';
import { inSlices } from '../structure/work.js';
import type { Names } from './names.js';
import { hasSymptoms } from './symptoms.js';

/** Puts right what only shows once a whole file is read. If the script for that fails to arrive, the file is still shown. */
export async function mend(entry: Entry, names: Names, signal?: AbortSignal): Promise<void> {
  if (!(await inSlices(hasSymptoms(entry), signal))) return;
  const repairs = await onDemand('unusual files', import('./repairs/index.js')).catch((error: Error) => {
    entry.warnings.push(error.message);
  });
  if (repairs) await inSlices(repairs.repair(entry, names), signal);
}
