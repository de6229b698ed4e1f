import { isUrl, type Look } from '../description/look.js';
import { warningOn } from '../description/values.js';
import type { Host } from '../scene/host.js';
import { loadEffects } from './load-effects.js';

/** Loads the images that `halftone` and `decoration` name. */
export class PatternImages {
  readonly images = new Map<string, HTMLCanvasElement>();
  readonly #loads = new Map<string, Promise<void>>();

  constructor(
    private readonly onImage: () => void,
    private readonly warn: Host['warn'],
  ) {}

  /** Fetches what these looks need, and forgets the rest. Resolves when each image has come or failed. */
  use(looks: Partial<Look>[]): Promise<unknown> {
    const wanted = new Set<string>();
    for (const attribute of ['halftone', 'decoration'] as const) {
      for (const { [attribute]: url = '' } of looks) {
        if (!isUrl(url)) continue;
        wanted.add(url);
        if (!this.#loads.has(url)) this.#loads.set(url, this.#load(attribute, url));
      }
    }
    for (const url of this.#loads.keys()) {
      if (!wanted.has(url)) for (const map of [this.#loads, this.images]) map.delete(url);
    }
    return Promise.all(this.#loads.values());
  }

  async #load(attribute: string, url: string): Promise<void> {
    try {
      const image = await (await loadEffects()).loadImage(url);
      if (this.#loads.has(url)) this.images.set(url, image);
      this.onImage();
    } catch {
      const cause = 'the image could not be loaded, or does not allow requests from this page (CORS).';
      this.warn(warningOn(attribute, url, cause));
    }
  }
}
