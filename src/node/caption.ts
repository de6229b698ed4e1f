import type { Warning } from '../description/values.js';
import { filledCaption, needsReport } from '../layout/sheet/caption.js';
import type { Scene } from '../scene/scene.js';
import type { DescribedTags, TagOptions } from './stage-tags.js';

/** A panel's caption, with its fields filled in. */
export async function captionOf(
  caption: string,
  scene: Scene,
  described: DescribedTags,
  options: TagOptions,
  warn: (warning: Warning) => void,
): Promise<string> {
  if (!needsReport(caption))
    return filledCaption(caption, { name: options.series?.name ?? scene.members[0]?.label ?? '' }, warn);
  const { reportOn } = await import('./measure-tags.js');
  return filledCaption(caption, (await reportOn(scene, described, options)).summary, warn);
}
