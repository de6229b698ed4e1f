/** The elements that stand outside a viewer. The code that fills each is fetched on first use. */
import type { ChildTag } from '../description/describe.js';
import { tagClass } from './configurable.js';
import type { DiagramView } from './diagram/view.js';
import type { Followed } from './followed.js';
import { Follower } from './follower.js';
import type { PlotOptions } from './pae/options.js';
import type { ErrorPlot } from './pae/plot.js';
import type { Strip } from './sequence/strip.js';

/**
 * @csspart chain - A chain's name and letters.
 * @csspart name - The name of a chain.
 * @csspart residue - A letter.
 * @csspart number - A residue's number.
 * @fires selection-change - Someone chose residues on the strip.
 */
export class ProteinSequenceElement extends tagClass(Follower, 'protein-sequence') {
  /** @internal */
  protected override async createView(): Promise<Strip | undefined> {
    const part = await this.fetchFeature('the sequence', import('./sequence/strip.js'));
    return part && new part.Strip(this);
  }
}

/**
 * @csspart plot - The picture of the errors, with its axes and its scale.
 * @csspart readout - What is under the pointer, or the mean error of a rectangle.
 * @csspart scores - pTM, ipTM and ipSAE.
 * @csspart message - Why there is no plot.
 * @fires selection-change - Someone chose a rectangle of the plot.
 */
export class ProteinPaeElement extends tagClass(Follower, 'protein-pae') {
  #plot?: ErrorPlot;

  /** The plot with its scores, as a PNG or an SVG. */
  async toBlob(options: PlotOptions = {}): Promise<Blob> {
    await this.updateComplete;
    if (!this.#plot) throw new Error('The script for the plot could not be loaded.');
    return this.#plot.toBlob(options);
  }

  /** @internal */
  layersFor(followed: Followed): ChildTag[] | undefined {
    return this.#plot?.layersFor(followed);
  }

  /** @internal */
  protected override async createView(): Promise<ErrorPlot | undefined> {
    const part = await this.fetchFeature('the plot', import('./pae/plot.js'));
    return (this.#plot = part && new part.ErrorPlot(this));
  }
}

/**
 * @csspart diagram - The drawing, with its key.
 * @csspart message - Why there is no diagram.
 * @fires selection-change - Someone chose a residue or an atom of the ligand.
 */
export class ProteinDiagramElement extends tagClass(Follower, 'protein-diagram') {
  #view?: DiagramView;

  /** The diagram with its key, as a PNG or an SVG. */
  async toBlob(options: PlotOptions = {}): Promise<Blob> {
    await this.updateComplete;
    if (!this.#view) throw new Error('The script for the diagram could not be loaded.');
    return this.#view.toBlob(options);
  }

  /** @internal */
  protected override async createView(): Promise<DiagramView | undefined> {
    const part = await this.fetchFeature('the diagram', import('./diagram/view.js'));
    return (this.#view = part && new part.DiagramView(this));
  }
}
