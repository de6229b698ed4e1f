/** The figure is the viewer and the tags that were added to it. Their attributes and files are all of its state. */
import '../viewer.js';
import { GROUPS, type TagName } from './fields.js';
import { changed } from './status.js';

export const SAMPLES = {
  'samples/1tii.pdb': 'Enterotoxin',
  'samples/1hpv.pdb': 'HIV protease',
  'samples/1ubi.pdb.gz': 'Ubiquitin',
  'samples/3mht.pdb.gz': 'Enzyme on DNA',
  'samples/1lcd.pdb.gz': 'NMR ensemble',
};

export const SOURCES = ['src', 'pdb-id', 'alphafold-id'];

/** What would make no sense for another structure. */
export const PARTICULARS = [
  ...[...SOURCES, 'trajectory', 'confidence', 'camera', 'alt', 'controls'],
  ...[...GROUPS.Atoms, ...GROUPS.File].map(({ name }) => name),
];

/** The properties that the viewer's own controls and a strip change, with their defaults. */
const LIVE_IN_STRUCTURES: Record<string, unknown> = { model: 1, play: 0 };
const LIVE: Record<string, Record<string, unknown>> = {
  'protein-structure': LIVE_IN_STRUCTURES,
  'protein-shader': { ...LIVE_IN_STRUCTURES, 'visual-style': 'cartoon', shading: 'smooth', highlight: '', camera: '' },
};

/** The property that holds a user's file in the place of an attribute's address. */
const FILE_PROPERTIES: Record<string, string> = { src: 'data', trajectory: 'trajectory', confidence: 'confidence' };

/** What a tag writes on itself. */
const SELF_WRITTEN = /^(style|role|aria-.*|tabindex)$/;

/** `null` takes an attribute away. */
export type Changes = Record<string, string | File | null>;
export type Attribute = [name: string, value: string | File];

export const viewer = document.createElement('protein-shader');
/** Holds the sequence strips and the plots, which stand outside the viewer. */
export const strips = document.createElement('div');

let newest: Element | undefined;

export const addedTags = () => [...viewer.children, ...strips.children];
export const newestTag = () => newest;

const propertyOf = (name: string) => name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());

export function fileOf(tag: Element, name = 'src'): File | undefined {
  const value: unknown = name in FILE_PROPERTIES && Reflect.get(tag, FILE_PROPERTIES[name]);
  return value instanceof File ? value : undefined;
}

/** Each once, though a cube is in two tags. */
export function allFiles(): File[] {
  const files = [
    fileOf(viewer),
    fileOf(viewer, 'trajectory'),
    fileOf(viewer, 'confidence'),
    ...addedTags().map((tag) => fileOf(tag)),
  ];
  return [...new Set(files)].filter((file) => !!file);
}

export const hasEntry = () => viewer.hasAttribute('pdb-id') || viewer.hasAttribute('alphafold-id');
export const hasStructure = () => hasEntry() || viewer.hasAttribute('src') || !!fileOf(viewer);

/** The text that an attribute needs for the picture on show, or `null` if it needs none. */
export function valueOf(tag: Element, name: string): string | null {
  const usual = LIVE[tag.localName]?.[name];
  const isPassing = name === 'model' && Reflect.get(tag, 'play');
  if (usual === undefined || isPassing) return tag.getAttribute(name);
  const present: unknown = Reflect.get(tag, propertyOf(name)) ?? usual;
  return present === usual ? null : `${present}`;
}

/** With the files first. */
export function attributesOf(tag: Element): Attribute[] {
  const live = Object.keys(LIVE[tag.localName] ?? {});
  const written = tag.getAttributeNames().filter((name) => !SELF_WRITTEN.test(name) && name !== 'camera');
  return [...new Set([...SOURCES, 'trajectory', 'confidence', ...written, ...live])].flatMap((name): Attribute[] => {
    const value = fileOf(tag, name) ?? valueOf(tag, name);
    return value === null ? [] : [[name, value]];
  });
}

export function set(tag: Element, changes: Changes): void {
  for (const [name, value] of Object.entries(changes)) {
    if (typeof value !== 'string') tag.removeAttribute(name);
    if (name in FILE_PROPERTIES) Reflect.set(tag, FILE_PROPERTIES[name], value instanceof File ? value : null);
    if (typeof value === 'string') tag.setAttribute(name, value);
    else if (name in (LIVE[tag.localName] ?? {})) Reflect.set(tag, propertyOf(name), null);
  }
  edited();
}

export function add(name: TagName, changes: Changes = {}): Element {
  const tag = (newest = document.createElement(name));
  const isStrip = name === 'protein-sequence' || name === 'protein-pae';
  if (isStrip) tag.setAttribute('for', (viewer.id = 'figure'));
  (isStrip ? strips : viewer).append(tag);
  set(tag, changes);
  return tag;
}

export function remove(tag: Element): void {
  tag.remove();
  if (!strips.children.length) viewer.removeAttribute('id');
  edited();
}

/** Starts a new figure in the same look. */
export function startWith(source: Changes): void {
  for (const tag of addedTags()) remove(tag);
  set(viewer, { ...Object.fromEntries(PARTICULARS.map((name) => [name, null])), ...source });
}

function edited(): void {
  changed({ notices: [] });
  void viewer.rendered().then(() => changed());
}
