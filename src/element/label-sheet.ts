import type { OverlayItem } from '../export/overlay.js';
import { createContext } from '../render/images.js';
import { viewOf, type View } from '../scene/camera/view.js';
import type { Color } from '../scene/colors/color.js';
import type { Id } from '../scene/description.js';
import type { Scene } from '../scene/drawable.js';
import { LabelLayout, type Placement, type Point } from '../scene/label-layout.js';
import type { LegendMark } from '../scene/legend/legend-mark.js';
import { pinOf } from '../scene/pins.js';
import { cssOf, parseColor } from './css-color.js';
import { fontOf, labelSize, textOverlay, type LabelStyle } from './text-overlay.js';

interface PlacedLabel extends Placement {
  text: string;
  width: number;
  height: number;
}

/** The share of the paper's colour behind a label whose tag has no background, and of the ink's in a leader. */
const PAPER_SHARE = 0.72;
const LEADER_SHARE = 0.6;
/** In CSS pixels. */
const LEADER_WIDTH = 1;
/** The size that is kept free for a label of HTML, whose own is not known here. */
const HTML_LABEL = { width: 64, height: 22 };

/** While a tag shows such labels, it covers the box, unseen. */
const WHOLE_BOX = {
  inset: '0',
  '--printed-at': '0',
  width: 'auto',
  'max-width': 'none',
  transform: 'none',
  translate: 'none',
  opacity: '1',
};

const withOpacity = (color: Color, opacity: number): Color => (color | (Math.round(255 * (1 - opacity)) << 24)) >>> 0;

/** All the tags of a picture share one layout, so that their labels keep clear of each other. */
const layouts = new WeakMap<View, LabelLayout>();

function layoutOf(scene: Scene, view: View, box = view): LabelLayout {
  if (layouts.has(view)) return layouts.get(view)!;
  const layout = new LabelLayout(scene, box);
  for (const caption of scene.captions) {
    const pin = !caption.placesItself && pinOf(scene, box, caption);
    const [across, up] = [HTML_LABEL.width / 2, HTML_LABEL.height / 2];
    if (pin) layout.reserve({ left: pin.x - across, top: pin.y - up, right: pin.x + across, bottom: pin.y + up });
  }
  for (const { position, reach } of scene.description.marks.filter(({ kind }) => kind === 'legend') as LegendMark[]) {
    if (!reach) continue;
    const left = position.endsWith('left') ? 0 : box.width - reach.across;
    const top = position.startsWith('top') ? 0 : box.height - reach.down;
    layout.reserve({ left, top, right: left + reach.across, bottom: top + reach.down });
  }
  layouts.set(view, layout);
  return layout;
}

/** Shows those of a tag's labels that place themselves, in the tag's font and colours. */
export class LabelSheet {
  readonly #element: HTMLElement;
  readonly #id: Id;
  readonly #container = document.createElement('div');
  readonly #measurer = createContext(1, 1);
  /** The slot that each label had in the last picture, by its place in the list and its text. */
  #slots = new Map<string, number>();

  constructor(element: HTMLElement, id: Id) {
    this.#element = element;
    this.#id = id;
    Object.assign(this.#container.style, { position: 'absolute', inset: 0, visibility: 'visible' });
  }

  /** Follows a picture on the screen. Without a scene, it shows nothing. */
  show(scene?: Scene, view?: View): void {
    const element = this.#element;
    const hasLabels = scene?.captions.some(({ id, placesItself }) => id === this.#id && placesItself);
    if (!hasLabels !== !this.#container.parentNode) {
      for (const [name, value] of Object.entries(WHOLE_BOX)) element.style.setProperty(name, hasLabels ? value : '');
      if (hasLabels) element.shadowRoot!.append(this.#container);
      else this.#container.remove();
    }
    if (!hasLabels) this.#slots.clear();
    if (!scene || !view || !hasLabels) return;
    const style = this.#styleIn(view);
    const labels = this.#place(scene, layoutOf(scene, view), style);
    this.#slots = new Map([...labels].map(([key, { slot }]) => [key, slot]));
    const lines = [...labels.values()].flatMap(({ leader }) => (leader ? leaderElement(...leader, view) : []));
    this.#container.replaceChildren(...lines, ...[...labels.values()].map((label) => labelElement(label, style, view)));
  }

  /** The same labels for an exported picture, which shows the box in its middle. */
  overlay(scene: Scene, view: View): OverlayItem[] {
    const { box, weight } = view;
    const style = this.#styleIn(view);
    const labels = [...this.#place(scene, layoutOf(scene, view, viewOf(scene, view, ...box)), style).values()];
    const scaled = ({ x, y }: Point) => ({
      x: view.width / 2 + weight * (x - box[0] / 2),
      y: view.height / 2 + weight * (y - box[1] / 2),
    });
    const lines = labels.flatMap(({ leader }): OverlayItem[] => {
      if (!leader) return [];
      const [{ x: x1, y: y1 }, { x: x2, y: y2 }] = leader.map(scaled);
      return [{ kind: 'line', x1, y1, x2, y2, width: weight * LEADER_WIDTH, color: view.ink, opacity: LEADER_SHARE }];
    });
    return [
      ...lines,
      ...labels.flatMap((label) => textOverlay(style, label.text, { ...scaled(label), opacity: 1 }, view)),
    ];
  }

  #styleIn({ paper }: View): LabelStyle {
    const style = getComputedStyle(this.#element);
    const background = parseColor(style.backgroundColor);
    const hasBackground = background !== undefined && background >>> 24 < 255;
    return {
      font: fontOf(style),
      color: parseColor(style.color) ?? 0,
      background: hasBackground ? background : withOpacity(paper, PAPER_SHARE),
    };
  }

  #place({ captions }: Scene, layout: LabelLayout, { font }: LabelStyle): Map<string, PlacedLabel> {
    const labels = new Map<string, PlacedLabel>();
    for (const [index, caption] of captions
      .filter(({ id, placesItself }) => id === this.#id && placesItself)
      .entries()) {
      const { text } = caption;
      const key = `${index} ${text}`;
      const size = labelSize(this.#measurer, font, text);
      const placement = layout.place({ caption, ...size, slot: this.#slots.get(key) });
      if (placement) labels.set(key, { ...placement, ...size, text });
    }
    return labels;
  }
}

/** In percent, which still holds when the picture is printed at another size. */
const percent = (length: number, whole: number) => `${(100 * length) / whole}%`;

/** Styles are set as properties, since a `style` attribute would offend a strict CSP. */
function placedElement(part: string, { x, y }: Point, view: View, style: Partial<CSSStyleDeclaration>): HTMLElement {
  const element = document.createElement('div');
  element.part.add(part);
  Object.assign(
    element.style,
    { position: 'absolute', left: percent(x, view.width), top: percent(y, view.height) },
    style,
  );
  return element;
}

function labelElement(label: PlacedLabel, { background }: LabelStyle, view: View): HTMLElement {
  const element = placedElement('label', label, view, {
    width: `${label.width}px`,
    lineHeight: `${label.height}px`,
    translate: '-50% -50%',
    textAlign: 'center',
    whiteSpace: 'pre',
    borderRadius: '0.3em',
    background: cssOf(background),
  });
  element.textContent = label.text;
  return element;
}

const leaderElement = (from: Point, to: Point, view: View) =>
  placedElement('leader', from, view, {
    width: percent(Math.hypot(to.x - from.x, to.y - from.y), view.width),
    borderTop: `${LEADER_WIDTH}px solid ${cssOf(withOpacity(view.ink, LEADER_SHARE))}`,
    translate: '0 -50%',
    transformOrigin: 'left',
    rotate: `${Math.atan2(to.y - from.y, to.x - from.x)}rad`,
  });
