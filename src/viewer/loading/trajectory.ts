import { keptBonds } from '../../analysis/motion/kept-bonds.js';
import { prepareMotion } from '../../analysis/motion/motion.js';
import { StructureError } from '../../base/error.js';
import { inSlices } from '../../base/work.js';
import { inputOf, type FileSource } from '../../description/entries.js';
import { namingFile } from '../../description/file-name.js';
import { openTrajectory } from '../../formats/trajectory/stream.js';
import type { Structure } from '../../structure/structure.js';
import type { OpenFile, ReaderOptions } from './open-file.js';
import { openSeries, type Series } from './series.js';

/** Opens a trajectory while its structure comes. Resolves as soon as both that and the first frame have. */
export async function openFrames(
  structure: Promise<Structure>,
  trajectory: FileSource,
  { signal, onProgress, warn }: ReaderOptions,
): Promise<OpenFile & { warnings: string[] }> {
  const download = new AbortController();
  signal.throwIfAborted();
  signal.addEventListener('abort', () => download.abort());
  /** Wakes whoever waits for a later frame. */
  let onFrames = () => {};
  const stream = await openTrajectory(inputOf(trajectory), {
    signal: download.signal,
    onProgress,
    onFrames: () => onFrames(),
  });
  const known = [...(await structure).warnings];
  const motion = await inSlices(prepareMotion(await structure, await stream.frame(0)), signal).catch((error) => {
    download.abort();
    throw error;
  });

  const series: Series = {
    count: () => Promise.resolve(file.arriving).then(() => stream.frameCount),
    async step({ first, still }, number, signal) {
      while (number > stream.frameCount && file.arriving) await new Promise<void>((resolve) => (onFrames = resolve));
      if (!Number.isInteger(number) || number < 1 || number > stream.frameCount) {
        const message = `There is no frame ${number}: the trajectory has ${stream.frameCount}.`;
        throw new StructureError('not-found', namingFile(message, trajectory));
      }
      const frame = await stream.frame(number - 1);
      const positions = await inSlices(motion.place(frame, number - 1, still), signal);
      const shown = first.withModel(
        { ...first.tables().model, positions: positions as Float32Array<ArrayBuffer>, box: frame.box },
        { topology: first.topology, bonds: (mask) => keptBonds(motion.structure, mask), frames: stream },
      );
      return { structure: shown, time: frame.time ?? undefined };
    },
  };
  // Matching the frames to the structure can add to the structure's own warnings, which are reported apart.
  const added = motion.structure.warnings.filter((message) => !known.includes(message));
  const warnings = added.map((message) => namingFile(message, trajectory));
  const file: OpenFile & { warnings: string[] } = { contentFor: openSeries(motion.structure, series, warn), warnings };
  file.arriving = stream.finished
    .catch(() => {})
    .then(() => {
      motion.structure.tables().parsed.warnings.push(...stream.warnings);
      warnings.push(...stream.warnings.map((message) => namingFile(message, trajectory)));
      file.isPartial = stream.warnings.length > 0;
      file.arriving = undefined;
      onFrames();
    });
  return file;
}
