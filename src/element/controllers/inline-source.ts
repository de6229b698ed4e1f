import type { ReactiveController } from 'lit';
import type { ProteinShaderElement } from '../protein-shader.js';

/** Gives the loader the text of a child `<script type="chemical/…">`, whenever that changes. */
export class InlineSource implements ReactiveController {
  #text?: string;
  #observer?: MutationObserver;

  constructor(readonly host: ProteinShaderElement) {
    host.addController(this);
  }

  hostConnected(): void {
    this.#observer ??= new MutationObserver(this.read);
    this.#observer.observe(this.host, { childList: true, characterData: true, subtree: true });
    if (document.readyState === 'loading') document.addEventListener('DOMContentLoaded', this.read, { once: true });
    this.read();
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
  }

  readonly read = (): void => {
    const script = this.host.querySelector(':scope > script[type^="chemical/" i]');
    // The page's parser may be in the middle of the text.
    if (document.readyState === 'loading' && !script?.nextSibling && !this.host.nextSibling) return;
    const data = script?.textContent ?? undefined;
    if (data !== this.#text) this.host.loader.setSource('script', data === undefined ? data : { data });
    this.#text = data;
  };
}
