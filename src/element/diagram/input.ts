/** Turns a mouse, a finger and keys into pointing at a diagram's targets, and choosing them. */

interface Listener {
  count(): number;
  /** The index of the target that is pointed at, if any. */
  pointed(): number | undefined;
  point(index: number | undefined, isByKeys?: boolean): void;
  /** With `adds`, it joins those that are chosen, or leaves them. */
  choose(index: number | undefined, adds: boolean): void;
}

const STEPS: Record<string, number | undefined> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

function indexAt({ target }: Event): number | undefined {
  const index = (target as SVGElement).dataset.target;
  return index === undefined ? undefined : +index;
}

export function listenToDiagram(area: HTMLElement, listener: Listener): void {
  area.addEventListener('pointerover', (event) => listener.point(indexAt(event)));
  area.addEventListener('pointerleave', () => listener.point(undefined));
  area.addEventListener('blur', () => listener.point(undefined));
  area.addEventListener('click', (event) => listener.choose(indexAt(event), event.shiftKey));
  area.addEventListener('keydown', (event) => {
    const { key, shiftKey, altKey, ctrlKey, metaKey } = event;
    const [count, pointed, step] = [listener.count(), listener.pointed(), STEPS[key]];
    if (altKey || ctrlKey || metaKey) return;
    if (step) listener.point(((pointed ?? (step > 0 ? -1 : 0)) + step + count) % count, true);
    else if (key === 'Home' || key === 'End') listener.point(key === 'Home' ? 0 : count - 1, true);
    else if (key === 'Escape') listener.choose(undefined, false);
    else if ((key === 'Enter' || key === ' ') && pointed !== undefined) listener.choose(pointed, shiftKey);
    else return;
    event.preventDefault();
  });
}
