/** What a thread can do with a job. The command calls these methods by messages. */
import type { Id } from '../../description/entries.js';
import type { Rotation } from '../../math/rotation.js';
import { drawFigure, type Figure } from '../draw-figure.js';
import { firstViewer, isSheet, type HtmlTag } from '../html.js';
import { describeTags, type TagOptions } from '../stage-tags.js';
import { urlOf, type Read } from './addresses.js';
import { JobFiles } from './job-files.js';
import { viewerOf, type Job, type JobSettings } from './job.js';

export class JobRunner {
  readonly #files: JobFiles;

  constructor(
    private readonly jobSettings: JobSettings,
    private readonly read: Read,
  ) {
    this.#files = new JobFiles(read);
  }

  /** The job's tags, and how their files are found. */
  async open(job: Job): Promise<{ root: HtmlTag; options: TagOptions }> {
    const { series } = this.jobSettings;
    const root = await viewerOf(job, this.jobSettings, this.read);
    if (job.kind === 'page' && isSheet(root) && series.isCompared)
      throw new Error('Panels cannot be one of a series. Leave out --align-to, --each-model and --sheet.');
    const isScored = job.kind === 'src' && !root.attributes.has('confidence');
    return {
      root,
      options: {
        ...this.#files.next(isScored ? urlOf(job.input) : undefined),
        series: { ...series, name: job.kind === 'page' ? undefined : job.name },
      },
    };
  }

  async draw(job: Job): Promise<Figure> {
    const { root, options } = await this.open(job);
    return drawFigure(root, { ...this.jobSettings.picture, ...options });
  }

  /** Of the first structure that has several, which in a docking is not the viewer's own. */
  async countModels(job: Job): Promise<{ entry: Id; count: number }> {
    const { filesOf } = await import('../measure-tags.js');
    const described = await this.#describe(job);
    const files = await filesOf(described);
    const counts = described.describe().structures.flatMap(({ id, isHidden }) => {
      const count = files.get(id)?.structures[0].modelCount ?? 0;
      return count > 1 && !isHidden ? { entry: id, count } : [];
    });
    return counts[0] ?? { entry: 0, count: 1 };
  }

  async outermostBalls(job: Job, side: Rotation): Promise<number[]> {
    const [{ openStage }, { outermostBalls }] = await Promise.all([
      import('../measure-tags.js'),
      import('../series-view.js'),
    ]);
    return outermostBalls(await openStage(await this.#describe(job)), side);
  }

  async #describe(job: Job) {
    const { root, options } = await this.open(job);
    return describeTags(firstViewer(root), options);
  }
}
