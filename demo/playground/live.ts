/** The elements on the page. They follow the figure, and a reader's changes to them are copied back into it. */
import { ProteinShaderElement } from '../viewer.js';
import { allTags, set, type Changes, type Figure, type Tag, type Value } from './figure/figure.js';
import { amend, edit, present } from './figure/history.js';
import { panelsOf } from './figure/panels.js';
import { shownStep } from './figure/steps.js';
import { SHEET_KEY, treesOf, type TagTree } from './figure/tree.js';

/** An element, with the attributes that it is known to show. */
interface Shown {
  element: HTMLElement;
  attributes: Map<string, Value>;
  /** The last value that was read of each property that a reader can change. */
  readings: Record<string, string | null>;
  caption: Text;
}

/** The properties that the viewer's own controls and a strip change, with their defaults. */
const IN_STRUCTURES = { model: 1, play: 0 };
const IN_THE_LOOK = { 'visual-style': 'cartoon', shading: 'smooth', highlight: '' };
const READER_PROPERTIES: Partial<Record<Tag['name'], Record<string, unknown>>> = {
  'protein-structure': IN_STRUCTURES,
  'protein-shader': { ...IN_STRUCTURES, ...IN_THE_LOOK, step: 1 },
};

/** The property that holds a user's file in the place of an attribute's address. */
const FILE_PROPERTIES: Record<string, string> = { src: 'data', trajectory: 'trajectory', confidence: 'confidence' };

export const viewer = document.createElement('protein-shader');
const sheet = document.createElement('protein-panels');
/** Holds the sequence strips, the plots and the diagrams. */
export const strips = document.createElement('div');

const shown = new Map<string, Shown>();
let shownFigure: Figure | undefined;
/** Children of the viewer that are no part of the figure. */
let markers: HTMLElement[] = [];

/** Among panels, a view is copied into the figure only after the drag, since the layout then changes. */
let isDragging = false;
sheet.addEventListener('pointerdown', () => (isDragging = true));
for (const type of ['pointerup', 'pointercancel']) sheet.addEventListener(type, () => (isDragging = false));

/** The element that shows the whole figure. */
export const picture = () => (panelsOf(present()).length ? sheet : viewer);

/** In CSS pixels. The panel of a tour is no part of it. */
export function pictureSize(): [width: number, height: number] {
  const { clientWidth, clientHeight } = picture().shadowRoot?.querySelector('[part=canvas]') ?? picture();
  return [clientWidth, clientHeight];
}

export const elementOf = ({ key }: Tag) => shown.get(key)?.element;

const propertyOf = (name: string) => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

/** Only the viewer has controls. The other panels take its look. */
const defaultsOf = (element: HTMLElement) =>
  ((element === viewer || element.localName !== 'protein-shader') &&
    READER_PROPERTIES[element.localName as Tag['name']]) ||
  {};

/** The text that an attribute would need for the property's present value. */
function readingOf(element: HTMLElement, name: string): string | null {
  const usual = defaultsOf(element)[name];
  const value: unknown = Reflect.get(element, propertyOf(name)) ?? usual;
  return value === usual ? null : `${value}`;
}

function write({ element, readings }: Shown, name: string, value?: Value): void {
  const isReaderProperty = name in defaultsOf(element);
  if (typeof value !== 'string') element.removeAttribute(name);
  if (name in FILE_PROPERTIES) Reflect.set(element, FILE_PROPERTIES[name], typeof value === 'object' ? value : null);
  if (typeof value === 'string') element.setAttribute(name, value);
  else if (isReaderProperty || (name === 'camera' && element.localName === 'protein-shader'))
    Reflect.set(element, propertyOf(name), null);
  if (isReaderProperty) readings[name] = readingOf(element, name);
}

/** Moves no node that is in its place already. */
function setChildren(parent: HTMLElement, nodes: Node[]): void {
  for (const old of [...parent.childNodes]) if (!nodes.includes(old)) old.remove();
  nodes.forEach((node, index) => {
    if (parent.childNodes[index] !== node) parent.insertBefore(node, parent.childNodes[index] ?? null);
  });
}

function elementFor({ key, name, attributes, caption, children }: TagTree): HTMLElement {
  const record: Shown = shown.get(key) ?? {
    element: key === present().viewer.key ? viewer : key === SHEET_KEY ? sheet : document.createElement(name),
    attributes: new Map(),
    readings: {},
    caption: new Text(),
  };
  const wanted = new Map(attributes);
  for (const name of new Set([...record.attributes.keys(), ...wanted.keys()])) {
    // A cut faces a view that was turned by hand only once that is the attribute's.
    const isFaced = name === 'camera' && wanted.has('cut') && !record.attributes.has('cut');
    if (isFaced || record.attributes.get(name) !== wanted.get(name)) write(record, name, wanted.get(name));
  }
  record.caption.data = caption;
  const others = record.element === viewer ? markers : caption ? [record.caption] : [];
  setChildren(record.element, [...children.map(elementFor), ...others]);
  shown.set(key, { ...record, attributes: wanted });
  return record.element;
}

/** Returns whether the figure differs from the one shown last. */
export function show(figure: Figure): boolean {
  if (figure === shownFigure) return false;
  shownFigure = figure;
  const [, ...outside] = treesOf(figure, true, true).map(elementFor);
  if (picture() === viewer && viewer.parentNode === sheet) setChildren(sheet, []);
  setChildren(strips, outside);
  const keys = [SHEET_KEY, ...allTags(figure).map(({ key }) => key)];
  for (const key of shown.keys()) if (!keys.includes(key)) shown.delete(key);
  return true;
}

export function showMarkers(elements: HTMLElement[]): void {
  for (const old of markers) old.remove();
  viewer.append(...(markers = elements));
}

/** The view on show, or `null` while that is the automatic one. */
export const chosenView = (panel = viewer) =>
  panel.viewer.camera.isAtFirstView ? panel.getAttribute('camera') : panel.camera || null;

/** What a reader has changed in an element since it was last written or read. Playing and spinning do not count. */
function readChanges({ element, attributes, readings }: Shown): Changes {
  const changes: Changes = {};
  for (const name in defaultsOf(element)) {
    const reading = readingOf(element, name);
    if (reading === (readings[name] ?? null) || (name === 'model' && Reflect.get(element, 'play'))) continue;
    changes[name] = readings[name] = reading;
  }
  // In a tour, a view is kept only when a step is told to keep it.
  const isInTour = element === viewer && !!shownStep(present());
  // Nor is it kept beside a cut, which it would move.
  if (element instanceof ProteinShaderElement && !element.spin && !element.cut && !isInTour && !isDragging) {
    const camera = (changes.camera = chosenView(element));
    // The other panels are turned from a view only once it is the attribute's.
    if (camera && element.parentNode === sheet && camera !== element.getAttribute('camera'))
      element.setAttribute('camera', camera);
  }
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) attributes.delete(name);
    else attributes.set(name, value);
  }
  return changes;
}

/** Copies into the figure what the viewer's controls have changed. A change of look can be undone. */
export async function followReader(): Promise<void> {
  const figure = present();
  await viewer.rendered();
  if (figure !== present()) return;
  const changes = allTags(figure).map(({ key }) => readChanges(shown.get(key)!));
  const record = Object.keys(changes[0]).some((name) => name in IN_THE_LOOK) ? edit : amend;
  record((draft) => allTags(draft).forEach((tag, index) => set(tag, changes[index])));
}
