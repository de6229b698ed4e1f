import type { ReactiveController, ReactiveElement } from 'lit';
import type { Color } from '../scene/colors/color.js';
import type { BoxSize, Page } from '../viewer/page.js';
import { dependsOnPage, parseColor, themeOf } from './css-color.js';

/** How far outside the viewport a lazy viewer starts its download, in CSS pixels. */
const NEAR_MARGIN = 300;

/** A viewer's place on the page: how large it is, whether anyone can see it, and its colours. It says when any changes. */
export class Box implements Page, ReactiveController {
  canvas?: HTMLCanvasElement;

  /** An empty element with the page's colours. */
  #probe?: HTMLElement;
  /** The colours that were asked for and depend on the page, as they last were. */
  readonly #pageColors = new Map<string, Color | undefined>();
  #colorChanges = 0;
  /** Absent until the observer has said. */
  #isOnScreen?: boolean;
  #devicePixels?: ResizeObserverSize;
  #stop?: AbortController;
  #reducedMotion?: MediaQueryList;

  constructor(
    private readonly element: ReactiveElement,
    private readonly onChange: () => void,
  ) {
    element.addController(this);
  }

  get isConnected(): boolean {
    return this.element.isConnected;
  }

  /** Measured, since an observer would only know a frame after a scroll. */
  get isNear(): boolean {
    return this.#isWithin(NEAR_MARGIN);
  }

  get isVisible(): boolean {
    const { clientWidth, clientHeight } = this.element;
    return !document.hidden && clientWidth * clientHeight > 0 && (this.#isOnScreen ?? this.#isWithin(0));
  }

  get prefersStill(): boolean {
    return !!this.#reducedMotion?.matches;
  }

  /** Takes the parts of the shadow tree, once they are there. */
  attach(canvas: HTMLCanvasElement, probe: HTMLElement): void {
    this.canvas = canvas;
    this.#probe = probe;
    probe.addEventListener('transitionend', this.onChange);
  }

  measure(): BoxSize | undefined {
    const { canvas } = this;
    if (!canvas?.offsetWidth || !canvas.offsetHeight) return undefined;
    const style = getComputedStyle(canvas);
    const [width, height] = [style.width, style.height].map(parseFloat);
    // Only the observer knows which way the browser rounded, but it may not have caught up.
    const pixels = (size: number, observed = 0) =>
      Math.max(Math.abs(observed - size * devicePixelRatio) < 1 ? observed : Math.round(size * devicePixelRatio), 1);
    const pixelWidth = pixels(width, this.#devicePixels?.inlineSize);
    const pixelHeight = pixels(height, this.#devicePixels?.blockSize);
    return { width, height, pixelWidth, pixelHeight };
  }

  theme(): { ink: Color; paper: Color } {
    return this.canvas?.isConnected ? themeOf(this.canvas) : { ink: 0, paper: 0xffffff };
  }

  parseColor(css: string): Color | undefined {
    const color = parseColor(css, this.#probe);
    if (dependsOnPage(css) && !this.#pageColors.has(css)) this.#pageColors.set(css, color);
    return color;
  }

  /** How often the page has changed a colour such as `currentColor` that was in use. */
  countColorChanges(): number {
    if ([...this.#pageColors].some(([css, color]) => parseColor(css, this.#probe) !== color)) {
      this.#pageColors.clear();
      this.#colorChanges++;
    }
    return this.#colorChanges;
  }

  /** CSS stretches a picture that is smaller than the box. */
  show(bitmap: ImageBitmap | null): void {
    const canvas = this.canvas!;
    const { width = 1, height = 1 } = bitmap ?? {};
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    canvas.getContext('bitmaprenderer')!.transferFromImageBitmap(bitmap);
  }

  hostConnected(): void {
    const { element, onChange } = this;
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
      observer.observe(element);
      signal.addEventListener('abort', () => observer.disconnect());
    }
    const watchRatio = () => {
      const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
      for (const listener of [watchRatio, onChange]) query.addEventListener('change', listener, { once: true, signal });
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
    const { width, top, right, bottom, left } = this.element.getBoundingClientRect();
    return width > 0 && Math.min(bottom, right, innerHeight - top, innerWidth - left) >= -margin;
  }
}
