import type { ChildTag } from '../description/describe.js';
import { text } from '../description/values.js';
import { Follower } from './follower.js';
import type { Followed } from './followers.js';
import type { PlotOptions } from './pae/options.js';
import type { ErrorPlot } from './pae/plot.js';

/**
 * The predicted aligned errors of a viewer's structure, with its scores, anywhere on the page.
 * @tag protein-pae
 * @csspart plot - The picture of the errors, with its axes and its scale.
 * @csspart readout - What is under the pointer, or the mean error of a rectangle.
 * @csspart scores - pTM, ipTM and ipSAE.
 * @csspart message - Why there is no plot.
 * @fires selection-change - Someone chose a rectangle of the plot.
 */
export class ProteinPaeElement extends Follower<ErrorPlot> {
  static {
    this.configure({ for: text, structure: text, palette: text });
  }

  /** The name of the structure to plot; by default the first that has a confidence. */
  declare structure: string | undefined;
  /** A name, with `-` before it to reverse it, or CSS colours with commas between them. */
  declare palette: string | undefined;

  /** The plot with its scores, as a PNG or an SVG. */
  async toBlob(options: PlotOptions = {}): Promise<Blob> {
    await this.updateComplete;
    if (!this.view) throw new Error('The script for the plot could not be loaded.');
    return this.view.toBlob(options);
  }

  /** @internal */
  layersFor(followed: Followed): ChildTag[] | undefined {
    return this.view?.layersFor(followed);
  }

  /** @internal */
  protected override async createView(): Promise<ErrorPlot | undefined> {
    const part = await this.fetchPart('the plot', import('./pae/plot.js'));
    return part && new part.ErrorPlot(this);
  }
}
