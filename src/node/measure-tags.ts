/** What some tags measure, with no viewer: their files are read, and their structures put in place. */
import { Memo } from '../base/memo.js';
import { inSlices } from '../base/work.js';
import type { Id } from '../description/entries.js';
import { errorNamingFile } from '../description/file-name.js';
import { NOTHING_SHOWN } from '../export/checks.js';
import { reportOf } from '../export/report/index.js';
import type { Report } from '../export/report/report.js';
import { typeOf } from '../marks/index.js';
import type { LoadedFile } from '../scene/members/loaded-file.js';
import type { Stage } from '../scene/phases.js';
import { stageOf } from '../scene/stage.js';
import { markReader, readStructureFile } from '../viewer/loading/readers.js';
import { parseColor } from './colors.js';
import type { DescribedTags, TagOptions } from './stage-tags.js';

/** It rejects with the first file that fails, also if that is only a trajectory or a confidence. */
export async function filesOf(
  { describe, warn }: DescribedTags,
  signal = new AbortController().signal,
): Promise<Map<Id, LoadedFile>> {
  const { structures, marks } = describe();
  const files = new Map<Id, LoadedFile>();
  for (const entry of [...structures, ...marks]) {
    const { id, source, options = {} } = entry;
    if (!source) continue;
    const { format, trajectory, model = 1, assembly } = options;
    try {
      const read = entry.type === 'structure' ? readStructureFile : markReader(entry);
      const file = await read(source, { format, trajectory, signal, warn });
      await file.arriving;
      files.set(id, { ...(await file.contentFor(options, signal)), model, origin: { source, assembly } });
      if (file.failure) throw file.failure;
      for (const message of file.warnings ?? []) warn({ message });
    } catch (error) {
      throw errorNamingFile(error as Error, source, trajectory);
    }
  }
  return files;
}

export async function openStage(described: DescribedTags, signal?: AbortSignal): Promise<Stage> {
  const files = await filesOf(described, signal);
  const context = { host: { parseColor, warn: described.warn }, memo: new Memo(), typeOf };
  const { stage, marks } = await inSlices(stageOf({ description: described.describe(), files }, context), signal);
  for (const [id, error] of marks.failures) throw errorNamingFile(error, files.get(id)?.origin.source);
  if (!stage.selector.members.length) throw new Error(NOTHING_SHOWN);
  return stage;
}

export const reportOn = (stage: Stage, { tags }: DescribedTags, { series, signal }: TagOptions): Promise<Report> =>
  reportOf(stage, { idOf: (id) => tags[id].attributes.get('id'), name: series?.name, signal });
