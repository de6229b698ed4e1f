import { clamp } from '../math/vectors.js';

/** The change in the watched share of an element that counts. It is about half a percent of its size. */
const STEP = 0.002;

/**
 * Says when an element may have another size on screen, until the returned function is called. No observer reports an
 * ancestor's transform, so this one watches the share of the element that is in a fixed rectangle round its middle.
 */
export function watchScale(element: Element, onChange: () => void): () => void {
  const root = element.ownerDocument;
  let observer: IntersectionObserver | undefined;
  function watch(share: number): void {
    // Firefox still reports on a frame that has been removed.
    if (!root.defaultView) return;
    const { left, top, right, bottom, width, height } = element.getBoundingClientRect();
    const { clientWidth, clientHeight } = root.scrollingElement ?? root.documentElement;
    const gaps = [top, clientWidth - right, clientHeight - bottom, left];
    // A pixel more each way leaves something of the rectangle when the element is scaled to nothing.
    const rootMargin = gaps.map((gap, side) => `${Math.round(1 - gap - (side % 2 ? width : height) / 4)}px`).join(' ');
    const threshold = [share - STEP, share + STEP].map((limit) => clamp(limit, 0, 1));
    const onCross = (entries: IntersectionObserverEntry[]) => {
      const { intersectionRatio } = entries.at(-1)!;
      if (Math.abs(intersectionRatio - share) < STEP / 2) return;
      watch(intersectionRatio);
      onChange();
    };
    observer?.disconnect();
    observer = new root.defaultView.IntersectionObserver(onCross, { root, rootMargin, threshold });
    observer.observe(element);
  }
  watch(1);
  return () => observer?.disconnect();
}
