import type { ProteinShaderElement, ProteinShaderEventDetails } from '../../src/element/index.js';
import { stateOf } from './elements.js';
import type { Model, Report, State } from './state.js';

type Details = ProteinShaderEventDetails & { 'step-change': { step: number } };

/** In milliseconds. The camera is reported after resting this long, and other changes at most once in this time. */
const PAUSE_MS = 150;
const GESTURES = ['pointerdown', 'wheel', 'keydown'];

const inSnakeCase = (fields: object): object =>
  Object.fromEntries(
    Object.entries(fields).map(([name, value]) => [
      name.replace(/[A-Z]/g, '_$&').toLowerCase(),
      value && typeof value === 'object' ? inSnakeCase(value) : value,
    ]),
  );

/** Sends the reader's clicks, selections and changes of view to Python. */
export class Reporter {
  #waiting: State['_reports'] = {};
  #timer?: ReturnType<typeof setTimeout>;
  /** The viewers that the reader has touched since Python's last assignment. */
  readonly #touched = new Set<Element>();
  /** The viewers whose present view the reader chose. */
  readonly #moved = new Set<Element>();

  constructor(
    private readonly root: Element,
    private readonly model: Model,
  ) {
    for (const type of GESTURES)
      root.addEventListener(type, ({ target }) => this.#touch(target as Element), { capture: true, passive: true });
    this.#on('atom-click', ({ atom }) => this.#send('picked', inSnakeCase(atom)));
    this.#on('model-change', ({ model }, element) => this.#report(element, 'model', model, !this.#hasSteps));
    this.#on('step-change', ({ step }, element) => {
      const viewer = this.#viewerOf(element);
      this.#touched.delete(viewer);
      this.#moved.delete(viewer);
      this.#report(element, 'step', step);
      this.#reportCamera(viewer, viewer.camera);
    });
    this.#on('camera-change', ({ camera }, element) => this.#reportCamera(this.#viewerOf(element), camera));
    this.#on('selection-change', ({ selection }, element) => {
      const viewer = this.#viewerOf(element);
      this.#report(viewer, 'highlight', viewer.highlight ?? 'none');
      this.#send('selection', selection);
    });
  }

  get #viewers(): ProteinShaderElement[] {
    return [...this.root.querySelectorAll('protein-shader')];
  }

  /** The viewer that an element is, is in, or follows. */
  #viewerOf(element: Element): ProteinShaderElement {
    const viewers = this.#viewers;
    return (
      viewers.find((viewer) => viewer.contains(element) || viewer.id === element.getAttribute('for')) ?? viewers[0]
    );
  }

  #touch(element: Element): void {
    const isLinked = this.root.querySelector('protein-panels')?.linked;
    for (const viewer of isLinked ? this.#viewers : [this.#viewerOf(element)]) this.#touched.add(viewer);
  }

  /** With steps, the view and the model on show may be one step's, and must not be stored for all steps. */
  get #hasSteps(): boolean {
    return !!this.root.querySelector('protein-step');
  }

  /** Called when Python has assigned to an attribute. */
  noteAssignment(element: Element, attribute: string): void {
    this.#touched.clear();
    if (attribute === 'camera') this.#moved.delete(element);
  }

  /** Applies what the reader chose in an earlier view of this figure, such as before the page was reloaded. */
  restore(): void {
    for (const element of this.root.querySelectorAll('*')) {
      const { key, overruled } = stateOf(element)!;
      for (const [name, report] of Object.entries(this.model.get('_reports')[key] ?? {})) {
        if (report.isChosen && report.overruled === (overruled[name] ?? 0))
          element.setAttribute(name, `${report.value}`);
      }
    }
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #on<Type extends keyof Details>(type: Type, listener: (detail: Details[Type], element: Element) => void): void {
    // Listens in the capture phase, since not all the events bubble.
    this.root.addEventListener(type, (event) => listener((event as CustomEvent).detail, event.target as Element), {
      capture: true,
    });
  }

  #reportCamera(viewer: ProteinShaderElement, camera: string): void {
    if (!camera) return;
    if (this.#touched.has(viewer)) this.#moved.add(viewer);
    // A spinning camera never rests, so only its first view is reported.
    if (viewer.spin && this.model.get('_reports')[stateOf(viewer)!.key]?.camera) return;
    if (!viewer.spin && Object.values(this.#waiting).every((ofTag = {}) => Object.keys(ofTag).join() === 'camera')) {
      clearTimeout(this.#timer);
      this.#timer = undefined;
    }
    this.#report(
      viewer,
      'camera',
      camera,
      this.#moved.has(viewer) || (viewer.hasAttribute('camera') && !this.#hasSteps),
    );
  }

  #report(element: Element, name: string, value: Report['value'], isChosen = true): void {
    const tag = stateOf(element);
    if (!tag) return;
    (this.#waiting[tag.key] ??= {})[name] = { value, overruled: tag.overruled[name] ?? 0, isChosen };
    this.#timer ??= setTimeout(() => this.#flush(), PAUSE_MS);
  }

  #flush(): void {
    const reports = { ...this.model.get('_reports') };
    for (const [key, ofTag] of Object.entries(this.#waiting)) reports[key] = { ...reports[key], ...ofTag };
    this.#waiting = {};
    this.#timer = undefined;
    this.#send('_reports', reports);
  }

  #send<Name extends keyof State>(name: Name, value: State[Name]): void {
    if (JSON.stringify(value) === JSON.stringify(this.model.get(name))) return;
    this.model.set(name, value);
    this.model.save_changes();
  }
}
