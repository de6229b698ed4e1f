import { onDemand } from '../../base/on-demand.js';
import { inSlices } from '../../base/work.js';
import type { ParsedFile } from '../../structure/parsed-file.js';
import type { Names } from './names.js';
import { hasSymptoms } from './symptoms.js';

/** Puts right what only shows once a whole file is read. If the script for that fails to arrive, the file is still shown. */
export async function mend(parsed: ParsedFile, names: Names, signal?: AbortSignal): Promise<void> {
  if (parsed.isTopology || !(await inSlices(hasSymptoms(parsed), signal))) return;
  const repairs = await onDemand('unusual files', import('./repairs/index.js')).catch((error: Error) => {
    parsed.warnings.push(error.message);
  });
  if (repairs) await inSlices(repairs.repair(parsed, names), signal);
}
