import type { Viewer } from '../viewer/viewer.js';
import { tagClass } from './configurable.js';
import { Follower } from './follower.js';
import type { SheetOptions } from './panels/options.js';
import type { LiveSheet } from './panels/sheet.js';

/**
 * @slot - The panels, and the child tags that join every viewer.
 * @csspart panel - The box of one panel.
 * @csspart error - Why the panels cannot be laid out.
 * @fires error - A panel has failed, and the message names it. The others still show.
 * @fires warning - Something in an attribute or in a file was passed over.
 */
export class ProteinPanelsElement extends tagClass(Follower, 'protein-panels') {
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', slotAssignment: 'manual' };

  #loading?: Promise<LiveSheet | undefined>;
  #sheet?: LiveSheet;

  /**
   * That of its first viewer, which answers for the child tags that all share.
   * @internal
   */
  get viewer(): Viewer | undefined {
    return this.querySelector('protein-shader')?.viewer;
  }

  /** Resolves once every panel shows the present state. */
  async rendered(): Promise<void> {
    await (await this.createView())?.settled();
  }

  /** The whole figure as a picture or an SVG, at its `width` and with all its columns. */
  async toBlob(options: SheetOptions = {}): Promise<Blob> {
    const sheet = await this.createView();
    if (!sheet) throw new Error('The script for panels could not be loaded.');
    return sheet.toBlob(options);
  }

  /** @internal */
  override redescribe(): void {
    super.redescribe();
    this.#sheet?.redescribe();
  }

  /** @internal */
  protected override createView(): Promise<LiveSheet | undefined> {
    return (this.#loading ??= this.fetchFeature('panels', import('./panels/sheet.js')).then(
      (part) => (this.#sheet = part && new part.LiveSheet(this)),
    ));
  }
}
