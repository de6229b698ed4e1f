import type { ReactiveController, ReactiveElement } from 'lit';
import { PREFERS_COPY, type Pixels } from '../render/tiles.js';
import { themeFor, type Theme } from '../scene/camera/view.js';
import type { Color } from '../scene/colors/color.js';
import type { BoxSize, Page } from '../viewer/page.js';
import { dependsOnPage, parseColor, themeOf } from './css-color.js';
import { watchScale } from './watch-scale.js';

/** How far outside the viewport a lazy viewer starts its download, in CSS pixels. */
const NEAR_MARGIN = 300;

/** A viewer's place on the page: how large it is, whether anyone can see it, and its colours. It says when any changes. */
export class ViewerBox implements Page, ReactiveController {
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
  #stopWatchingScale?: () => void;
  #reducedMotion?: MediaQueryList;

  constructor(
    private readonly element: ReactiveElement,
    private readonly onChange: () => void,
  ) {
    element.addController(this);
  }

  /** That of the document which the element is in now. */
  get window(): typeof window {
    return this.element.ownerDocument.defaultView ?? window;
  }

  get isConnected(): boolean {
    return this.element.isConnected;
  }

  /** Measured, since an observer would only know a frame after a scroll. */
  get isNear(): boolean {
    return this.#isWithin(NEAR_MARGIN);
  }

  get isVisible(): boolean {
    const { clientWidth, clientHeight, ownerDocument } = this.element;
    return !ownerDocument.hidden && clientWidth * clientHeight > 0 && (this.#isOnScreen ?? this.#isWithin(0));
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
    // The rectangle includes every transform and zoom. Layout rounds it a little even without one.
    const shown = canvas.getBoundingClientRect();
    const isScaled = Math.abs(shown.width - width) + Math.abs(shown.height - height) > 0.5;
    const scale = isScaled ? Math.max(shown.width / width, shown.height / height) : 1;
    const ratio = this.window.devicePixelRatio * scale;
    // Only the observer knows which way the browser rounded, but it may not have caught up.
    const pixels = (size: number, observed = 0) =>
      Math.max(Math.abs(observed - size * ratio) < 1 ? observed : Math.round(size * ratio), 1);
    const pixelWidth = pixels(width, this.#devicePixels?.inlineSize);
    const pixelHeight = pixels(height, this.#devicePixels?.blockSize);
    return { width, height, pixelWidth, pixelHeight, scale };
  }

  theme(): Theme {
    return this.canvas?.isConnected ? themeOf(this.canvas) : themeFor();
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
  show(picture: Pixels | null): void {
    const canvas = this.canvas!;
    const { width = 1, height = 1 } = picture ?? {};
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    // In print, this keeps the labels on the picture.
    canvas.parentNode!.querySelector<HTMLElement>('.labels')!.style.aspectRatio = `${width} / ${height}`;
    if (!PREFERS_COPY)
      return canvas.getContext('bitmaprenderer')!.transferFromImageBitmap(picture as ImageBitmap | null);
    const context = canvas.getContext('2d')!;
    context.clearRect(0, 0, width, height);
    if (picture) context.drawImage(picture, 0, 0);
  }

  hostConnected(): void {
    const { element, onChange, window } = this;
    const { signal } = (this.#stop = new AbortController());
    const observers = [
      new window.ResizeObserver(([entry]) => {
        this.#devicePixels = entry.devicePixelContentBoxSize?.[0];
        onChange();
      }),
      new window.IntersectionObserver((entries) => {
        this.#isOnScreen = entries.at(-1)!.isIntersecting;
        this.#stopWatchingScale?.();
        if (this.#isOnScreen) this.#stopWatchingScale = watchScale(element, onChange);
        onChange();
      }),
      new window.IntersectionObserver(onChange, { rootMargin: `${NEAR_MARGIN}px` }),
    ];
    for (const observer of observers) {
      observer.observe(element);
      signal.addEventListener('abort', () => observer.disconnect());
    }
    const watchRatio = () => {
      const query = window.matchMedia(`(resolution: ${window.devicePixelRatio}dppx)`);
      for (const listener of [watchRatio, onChange]) query.addEventListener('change', listener, { once: true, signal });
    };
    watchRatio();
    this.#reducedMotion = window.matchMedia('(prefers-reduced-motion: reduce)');
    this.#reducedMotion.addEventListener('change', onChange, { signal });
    window.document.addEventListener('visibilitychange', onChange, { signal });
  }

  hostDisconnected(): void {
    this.#stop?.abort();
    this.#stopWatchingScale?.();
    this.#isOnScreen = undefined;
  }

  #isWithin(margin: number): boolean {
    const { innerWidth, innerHeight } = this.window;
    const { width, top, right, bottom, left } = this.element.getBoundingClientRect();
    return width > 0 && Math.min(bottom, right, innerHeight - top, innerWidth - left) >= -margin;
  }
}
