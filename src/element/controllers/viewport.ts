import type { ReactiveController } from 'lit';
import type { ProteinShaderElement } from '../protein-shader.js';

/** How far outside the viewport a lazy viewer starts its download, in CSS pixels. */
const NEAR_MARGIN = 300;

/** Knows how large the box is and whether anyone can see it, and says when that changes. */
export class Viewport implements ReactiveController {
  /** Absent until the observer has said. */
  #isOnScreen?: boolean;
  #devicePixels?: ResizeObserverSize;
  #stop?: AbortController;
  #reducedMotion?: MediaQueryList;

  constructor(
    readonly host: ProteinShaderElement,
    readonly onChange: () => void,
  ) {
    host.addController(this);
  }

  /** Measured, since an observer would only know a frame after a scroll. */
  get isNear(): boolean {
    return this.#isWithin(NEAR_MARGIN);
  }

  get isVisible(): boolean {
    const { clientWidth, clientHeight } = this.host;
    return !document.hidden && clientWidth * clientHeight > 0 && (this.#isOnScreen ?? this.#isWithin(0));
  }

  get prefersStill(): boolean {
    return !!this.#reducedMotion?.matches;
  }

  /** The canvas's size in CSS pixels, then in the screen's. Zeros while it is hidden. */
  measure(): [boxWidth: number, boxHeight: number, width: number, height: number] {
    const { canvas } = this.host;
    if (!canvas?.offsetWidth || !canvas.offsetHeight) return [0, 0, 0, 0];
    const style = getComputedStyle(canvas);
    const [width, height] = [style.width, style.height].map(parseFloat);
    // Only the observer knows which way the browser rounded, but it may not have caught up.
    const pixels = (size: number, observed = 0) =>
      Math.max(Math.abs(observed - size * devicePixelRatio) < 1 ? observed : Math.round(size * devicePixelRatio), 1);
    return [
      width,
      height,
      pixels(width, this.#devicePixels?.inlineSize),
      pixels(height, this.#devicePixels?.blockSize),
    ];
  }

  hostConnected(): void {
    const { host, onChange } = this;
    const { signal } = (this.#stop = new AbortController());
    const observers = [
      new ResizeObserver(([entry]) => {
        this.#devicePixels = entry.devicePixelContentBoxSize?.[0];
        onChange();
      }),
      new IntersectionObserver((entries) => {
        this.#isOnScreen = entries.at(-1)!.isIntersecting;
        onChange();
      }),
      new IntersectionObserver(onChange, { rootMargin: `${NEAR_MARGIN}px` }),
    ];
    for (const observer of observers) {
      observer.observe(host);
      signal.addEventListener('abort', () => observer.disconnect());
    }
    const watchRatio = () => {
      const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
      query.addEventListener('change', () => (watchRatio(), onChange()), { once: true, signal });
    };
    watchRatio();
    this.#reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
    this.#reducedMotion.addEventListener('change', onChange, { signal });
    document.addEventListener('visibilitychange', onChange, { signal });
  }

  hostDisconnected(): void {
    this.#stop?.abort();
    this.#isOnScreen = undefined;
  }

  #isWithin(margin: number): boolean {
    const { width, top, right, bottom, left } = this.host.getBoundingClientRect();
    return width > 0 && Math.min(bottom, right, innerHeight - top, innerWidth - left) >= -margin;
  }
}
