import type { ProteinShaderElement, ProteinShaderEventDetails } from '../../src/element/index.js';
import { stateOf } from './elements.js';
import type { Model, Report, State } from './state.js';

type Details = ProteinShaderEventDetails & { 'step-change': { step: number } };

/** The camera is reported once it has rested so long, and the rest no more often, in milliseconds. */
const PAUSE_MS = 150;
const GESTURES = ['pointerdown', 'wheel', 'keydown'];

const inSnakeCase = (fields: object): object =>
  Object.fromEntries(
    Object.entries(fields).map(([name, value]) => [
      name.replace(/[A-Z]/g, '_$&').toLowerCase(),
      value && typeof value === 'object' ? inSnakeCase(value) : value,
    ]),
  );

/** Tells Python what the reader does. */
export class Reporter {
  #waiting: State['_reports'] = {};
  #timer?: ReturnType<typeof setTimeout>;
  /** Whether the reader has touched the figure since Python last changed it. */
  #isTouched = false;
  /** Whether the present view comes from a move of the reader's. */
  #isMoved = false;

  constructor(
    private readonly root: Element,
    private readonly model: Model,
  ) {
    for (const type of GESTURES)
      root.addEventListener(type, () => (this.#isTouched = true), { capture: true, passive: true });
    this.#on('atom-click', ({ atom }) => this.#send('picked', inSnakeCase(atom)));
    this.#on('model-change', ({ model }, element) => this.#report(element, 'model', model, !this.#hasSteps));
    this.#on('step-change', ({ step }, element) => {
      this.#isTouched = this.#isMoved = false;
      this.#report(element, 'step', step);
      this.#hearCamera(this.#viewer.camera);
    });
    this.#on('camera-change', ({ camera }) => this.#hearCamera(camera));
    this.#on('selection-change', ({ selection }) => {
      this.#report(this.#viewer, 'highlight', this.#viewer.highlight ?? 'none');
      this.#send('selection', selection);
    });
  }

  get #viewer(): ProteinShaderElement {
    return this.root.querySelector('protein-shader')!;
  }

  /** The view and the model on show may then be a step's, which must not become those of all steps. */
  get #hasSteps(): boolean {
    return !!this.root.querySelector('protein-step');
  }

  /** Hears that Python has assigned to an attribute. */
  noteAssignment(attribute: string): void {
    this.#isTouched = false;
    if (attribute === 'camera') this.#isMoved = false;
  }

  /** Gives a new view what the reader chose in an earlier one, as before the page was reloaded. */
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
    // Not all of them bubble.
    this.root.addEventListener(type, (event) => listener((event as CustomEvent).detail, event.target as Element), true);
  }

  #hearCamera(camera: string): void {
    const viewer = this.#viewer;
    if (!camera) return;
    this.#isMoved ||= this.#isTouched;
    // A spin never rests, so only its first view is told.
    if (viewer.spin && this.model.get('_reports')[stateOf(viewer)!.key]?.camera) return;
    if (!viewer.spin && Object.values(this.#waiting).every((own = {}) => Object.keys(own).join() === 'camera')) {
      clearTimeout(this.#timer);
      this.#timer = undefined;
    }
    this.#report(viewer, 'camera', camera, this.#isMoved || (viewer.hasAttribute('camera') && !this.#hasSteps));
  }

  #report(element: Element, name: string, value: Report['value'], isChosen = true): void {
    const tag = stateOf(element);
    if (!tag) return;
    (this.#waiting[tag.key] ??= {})[name] = { value, overruled: tag.overruled[name] ?? 0, isChosen };
    this.#timer ??= setTimeout(() => this.#flush(), PAUSE_MS);
  }

  #flush(): void {
    const reports = { ...this.model.get('_reports') };
    for (const [key, own] of Object.entries(this.#waiting)) reports[key] = { ...reports[key], ...own };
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
