import type { FileState, Model } from './state.js';

/** Gives the files of a figure addresses, which stay the same for as long as a tag uses them. */
export class FileUrls {
  /** By the files' digests. */
  readonly #urls = new Map<string, string>();

  constructor(private readonly model: Model) {}

  /** After the `#` stands the name that legends and messages call it by. */
  urlOf({ name, digest, slot }: FileState): string {
    if (!this.#urls.has(digest)) {
      // Of all images, a browser needs to be told the type only of an SVG.
      const type = /\.svg$/i.test(name) ? 'image/svg+xml' : '';
      this.#urls.set(digest, URL.createObjectURL(new Blob([this.model.get(slot)], { type })));
    }
    return `${this.#urls.get(digest)}#${encodeURIComponent(name)}`;
  }

  keepOnly(files: FileState[]): void {
    for (const [digest, url] of this.#urls) {
      if (files.some((file) => file.digest === digest)) continue;
      URL.revokeObjectURL(url);
      this.#urls.delete(digest);
    }
  }
}
