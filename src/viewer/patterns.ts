import { loadImage } from '../render/images.js';
import { isUrl, type Look } from '../scene/look.js';
import type { Reports } from './page.js';

/** Loads the images that `halftone` and `decoration` name. */
export class Patterns {
  readonly images = new Map<string, HTMLCanvasElement>();
  readonly #loads = new Map<string, Promise<void>>();

  constructor(
    private readonly onImage: () => void,
    private readonly warn: Reports['warning'],
  ) {}

  /** Resolves when each image has come or failed. */
  get settled(): Promise<unknown> {
    return Promise.all(this.#loads.values());
  }

  /** Fetches what these looks need, and forgets the rest. */
  use(looks: Partial<Look>[]): void {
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
  }

  async #load(attribute: string, url: string): Promise<void> {
    try {
      const image = await loadImage(url);
      if (this.#loads.has(url)) this.images.set(url, image);
      this.onImage();
    } catch {
      this.warn(attribute, url, 'the image could not be loaded, or does not allow requests from this page (CORS).');
    }
  }
}
