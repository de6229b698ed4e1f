/** Shows a layout as HTML in the tags that it is about, and tells the layout how the page styles them. */
import type { Id } from '../../description/entries.js';
import type { Mark } from '../../description/tags.js';
import { Layouter, type Layout } from '../../layout/index.js';
import { scaleWarning } from '../../layout/scale-bar.js';
import type { Surroundings } from '../../layout/surroundings.js';
import type { Rectangle } from '../../scene/camera/view.js';
import type { Child } from '../child.js';
import type { Configurable } from '../configurable.js';
import { barTag, labelSheet, labelTag } from './labels.js';
import { legendTag } from './legend.js';
import { measureText } from './read-style.js';
import type { Writer } from './writer.js';

const WRITERS = { tag: labelTag, labels: labelSheet, legend: legendTag, bar: barTag };

/** What each tag was last made to show. */
const roles = new WeakMap<Child, Mark['writes']>();
/** The length that each scale bar last warned of, so that zooming does not repeat the warning. */
const refusedLengths = new WeakMap<Child, unknown>();

export class HtmlOverlay {
  readonly Layouter = Layouter;

  #written: { tag: Child; mark: Mark; writer: Writer }[] = [];

  constructor(private readonly element: Configurable) {}

  /** Readies the tags of the marks that write, and clears those of the others. */
  follow(marks: Mark[], tags: Map<Id, Child>): void {
    this.#written = marks.flatMap((mark) => {
      const tag = tags.get(mark.id)!;
      if (roles.get(tag) !== mark.writes) tag.clear?.();
      if (!mark.writes) return [];
      const writer = WRITERS[mark.writes];
      if (!tag.clear) setUp(tag, mark, writer);
      return { tag, mark, writer };
    });
  }

  surroundings(): Surroundings {
    this.element.updateNow();
    const surroundings = { measureText, controls: this.#controls(), labels: {}, legends: {}, contents: {} };
    for (const { tag, mark, writer } of this.#written) if (tag.clear) writer.read(tag, mark, surroundings);
    return surroundings;
  }

  show(layout?: Layout): void {
    for (const { tag, mark, writer } of this.#written) if (tag.clear) writer.show(tag, mark, layout);
    for (const bar of layout?.scaleBars ?? []) {
      const { tag } = this.#written.find(({ mark }) => mark.id === bar.id) ?? {};
      const warning = scaleWarning(bar);
      if (!tag || !warning || refusedLengths.get(tag) === warning.value) continue;
      refusedLengths.set(tag, warning.value);
      tag.warn(warning);
    }
  }

  #controls(): Rectangle[] {
    const root = this.element.shadowRoot;
    const canvas = root?.querySelector('canvas');
    const bars = [...(root?.querySelectorAll<HTMLElement>('[part=toolbar], [part=player]') ?? [])];
    return bars.flatMap(({ offsetLeft, offsetTop, offsetWidth, offsetHeight }) => {
      const [left, top] = [offsetLeft - canvas!.offsetLeft, offsetTop - canvas!.offsetTop];
      return offsetWidth ? { left, top, right: left + offsetWidth, bottom: top + offsetHeight } : [];
    });
  }
}

function setUp(tag: Child, mark: Mark, writer: Writer): void {
  roles.set(tag, mark.writes);
  tag.addStyles(...writer.stylesOf(mark));
  writer.show(tag, mark);
  tag.clear = () => {
    tag.clear = undefined;
    writer.show(tag, mark);
    tag.addStyles();
  };
}
