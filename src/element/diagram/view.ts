import { render } from 'lit';
import { idOf } from '../../base/memo.js';
import { isSame } from '../../base/same.js';
import { atOnce, attempt, inSlices } from '../../base/work.js';
import { diagramAfter } from '../../layout/diagram/content.js';
import { layOutDiagram, type Diagram, type DiagramLayout } from '../../layout/diagram/index.js';
import { siteIn } from '../../layout/diagram/subject.js';
import type { TextStyle } from '../../layout/sheet/panel.js';
import { usualLegendStyle } from '../../layout/usual-styles.js';
import { themeFor } from '../../scene/camera/view.js';
import type { Scene } from '../../scene/scene.js';
import type { Configurable } from '../configurable.js';
import { emit, emitError } from '../events.js';
import { pictureBlob } from '../flat-picture.js';
import type { Followed } from '../followed.js';
import { isStyled, measureText, readStyle } from '../overlay/read-style.js';
import type { PlotOptions } from '../pae/options.js';
import { firstDiagramScene } from '../panels/followed-viewers.js';
import { listenToDiagram } from './input.js';
import { LIBRARY_EVENT } from './shared-library.js';
import { styles } from './styles.js';
import { selectionOfTarget, sentenceOf, targetsOf, type Target } from './targets.js';
import { template } from './template.js';

interface Drawn {
  diagram?: Diagram;
  layout?: DiagramLayout;
  style?: TextStyle;
  error?: Error;
}

/** The width of a diagram that is not laid out, in CSS pixels. */
const USUAL_WIDTH = 640;

/** All that a scene's diagram follows from. A new highlight or colour makes a new scene, and the same diagram. */
function inputsOf(scene?: Scene): unknown {
  if (!scene) return undefined;
  const { members, description, selector } = scene;
  const { structures, turn, view, focusOn } = description;
  const placed = members.map(({ structure, matrix }) => [structure, matrix]);
  const selections = structures.map(({ select, hide }) => [select, hide]);
  return [placed, selections, siteIn(scene), turn, view.camera, focusOn, selector.values.length && scene.files];
}

/** Fills an element with the diagram of a viewer's ligand, and keeps the two in step. */
export class DiagramView {
  #followed?: Followed;
  #scene?: Scene;
  /** The diagram and its layout, each with what it was made from and the work of making it. */
  #found: { inputs?: unknown; work?: Promise<Diagram | Error | undefined> } = {};
  #laidOut: { inputs?: unknown; work?: Promise<void> } = {};
  #shown: Drawn = {};
  #targets: Target[] = [];
  #chosen = new Set<Target>();
  /** The key of the target that the pointer or the keys are on. */
  #pointed?: string;
  #status = '';

  constructor(private readonly element: Configurable & { lengths: boolean }) {
    element.addStyles(styles);
    this.#render();
    listenToDiagram(element.shadowRoot!.querySelector('[part=diagram]')!, {
      count: () => this.#targets.length,
      pointed: () => (this.#pointed ? this.#targets.findIndex(({ key }) => key === this.#pointed) : undefined),
      point: (index, isByKeys) => this.#point(this.#targets[index ?? -1], isByKeys),
      choose: (index, adds) => this.#choose(this.#targets[index ?? -1], adds),
    });
    // The page can add the second script after the diagram has failed for want of it.
    const view = new WeakRef(this);
    addEventListener(LIBRARY_EVENT, () => view.deref()?.retry(), { once: true });
    // Drawing changes the height, which inside an observer's callback would give a ResizeObserver loop error.
    new ResizeObserver(() => requestAnimationFrame(() => element.requestUpdate())).observe(element);
  }

  async follow(followed: Followed | undefined): Promise<void> {
    if (followed !== this.#followed) this.#point(undefined);
    this.#followed = followed;
    const { scene } = followed?.viewer ?? {};
    const found = this.#find(isLoaded(scene) ? scene : undefined);
    const diagram = await found;
    if (found !== this.#found.work) return;
    const { layout } = this.#shown;
    await this.#layOut(diagram);
    if (found === this.#found.work && (scene !== this.#scene || layout !== this.#shown.layout))
      this.#findTargets(scene);
    this.#render();
  }

  retry(): void {
    if (this.#shown.error) this.#found = {};
    this.element.requestUpdate();
  }

  async toBlob(options: PlotOptions): Promise<Blob> {
    await this.#followed?.rendered();
    await this.#followed?.viewer.currentScene();
    await this.follow(this.#followed);
    const { layout, error } = this.#shown;
    if (!layout) throw error ?? new Error('There is no diagram to export.');
    return pictureBlob(layout, 'Diagram of the ligand', options);
  }

  #find(scene?: Scene): Promise<Diagram | Error | undefined> | undefined {
    const { parentElement } = this.element;
    const leader = parentElement?.localName === 'protein-panels' ? firstDiagramScene(parentElement) : undefined;
    const inputs = [inputsOf(scene), inputsOf(leader)];
    if (!isSame(inputs, this.#found.inputs))
      this.#found = { inputs, work: scene && inSlices(attempt(diagramAfter(scene, leader))) };
    return this.#found.work;
  }

  #layOut(diagram?: Diagram | Error): Promise<void> | undefined {
    const { element } = this;
    const { font, color: ink } = isStyled(element) ? readStyle(element) : usualLegendStyle(themeFor()).legend;
    const style = { font, ink, measureText };
    const width = element.shadowRoot!.querySelector('.probe')!.clientWidth || this.#shown.layout?.width || USUAL_WIDTH;
    const inputs = [diagram && idOf(diagram), width, style, element.lengths];
    if (isSame(inputs, this.#laidOut.inputs)) return this.#laidOut.work;

    const show = async () => {
      const isDrawable = diagram && !(diagram instanceof Error);
      const made = isDrawable
        ? await inSlices(attempt(layOutDiagram(diagram, { width }, style, element.lengths)))
        : diagram;
      if (inputs !== this.#laidOut.inputs) return;
      this.#show(
        made instanceof Error ? { error: made } : { diagram: isDrawable ? diagram : undefined, layout: made, style },
      );
    };
    this.#laidOut = { inputs };
    return (this.#laidOut.work = show());
  }

  /** An error or a warning that still stands is not given again. */
  #show(shown: Drawn): void {
    const last = this.#shown;
    this.#shown = shown;
    if (shown.error && shown.error.message !== last.error?.message) emitError(this.element, shown.error);
    for (const warning of shown.layout?.warnings ?? [])
      if (!last.layout?.warnings.some(({ message }) => message === warning.message)) this.element.warn(warning);
  }

  #findTargets(scene?: Scene): void {
    const { diagram, layout } = this.#shown;
    this.#scene = scene;
    this.#targets = scene && diagram && layout ? targetsOf(diagram.ligand, layout, scene) : [];
    const { highlight } = scene?.description ?? {};
    const masks = highlight && this.#targets.length ? atOnce(scene!.selector.masks(highlight)) : undefined;
    const isChosen = ({ hover: { member, first, end } }: Target) =>
      masks?.[scene!.members.indexOf(member)].subarray(first, end).includes(1);
    this.#chosen = new Set(this.#targets.filter(isChosen));
    if (this.#pointed) this.#point(this.#targets.find(({ key }) => key === this.#pointed));
  }

  #point(target: Target | undefined, isByKeys = false): void {
    if (!target && !this.#pointed) return;
    this.#pointed = target?.key;
    if (isByKeys) this.#status = target?.text.replaceAll('\n', '. ') ?? '';
    this.#followed?.viewer.pointer.mark(target?.hover);
    this.#render();
  }

  /** Choosing the one that is chosen clears it, since a finger has no Escape. */
  #choose(target: Target | undefined, adds: boolean): void {
    const followed = this.#followed;
    if (!followed || (!target && !followed.highlight)) return;
    const chosen = new Set(target && (adds || this.#chosen.size === 1) ? this.#chosen : []);
    if (target && !chosen.delete(target)) {
      if (!adds) chosen.clear();
      chosen.add(target);
    }
    this.#chosen = chosen;
    const parts = [...chosen].map((one) => selectionOfTarget(one, this.#scene!));
    const selection = parts.length > 1 ? parts.map((part) => `(${part})`).join(' or ') : parts[0];
    followed.highlight = selection;
    // A viewer that is scrolled out of view would otherwise put off its next scene.
    void followed.viewer.currentScene();
    this.#render();
    emit(this.element, 'selection-change', { selection: selection ?? 'none' });
  }

  /** The target that is pointed at here, in the viewer, or in a strip. */
  #marked(): Target | undefined {
    const { pointed, marked } = this.#followed?.viewer.pointer ?? {};
    const [hover, atom] = pointed ? [pointed.hover, pointed.owner] : [marked, marked?.first];
    return this.#targets.findLast(({ key, hover: { member, part, copy, first, end } }) =>
      this.#pointed
        ? key === this.#pointed
        : member.entry.id === hover?.member.entry.id &&
          part === hover.part &&
          copy === hover.copy &&
          first <= atom! &&
          atom! < end,
    );
  }

  #render(): void {
    const { diagram, layout, style, error } = this.#shown;
    const sentences = layout ? diagram!.ligand.links.map((link) => sentenceOf(link, diagram!.ligand, layout)) : [];
    const marks = { targets: this.#targets, marked: this.#marked(), chosen: this.#chosen };
    render(
      template({ layout, ink: style?.ink, ...marks, sentences, status: this.#status, message: error?.message ?? '' }),
      this.element.shadowRoot!,
    );
  }
}

/** A docking's receptor can come before its poses, and would for a moment have no ligand. */
const isLoaded = (scene?: Scene) =>
  !!scene?.members.length &&
  scene.description.structures.every(({ id, source, isHidden }) => !source || isHidden || scene.files.has(id));
