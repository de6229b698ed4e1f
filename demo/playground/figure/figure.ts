/** The figure as one value. Only a draft from `edit` is ever changed, so that earlier figures stay intact for undo. */
import { VIEWER_ATTRIBUTES } from '../../../src/description/attributes.js';
import { ADDRESS_ATTRIBUTES, CHOOSING_ATTRIBUTES } from '../../../src/description/file-choice.js';
import { FOLLOWER_TAGS } from '../../../src/description/tags.js';
import { GROUPS, type AddedName } from './fields.js';

/** A user's file stands in the place of an address. Only `confidence` can have several. */
export type Value = string | File | File[];
/** A step's text is its `caption`. */
export type Attributes = Record<string, Value | undefined>;
/** `null` takes an attribute away. */
export type Changes = Record<string, Value | null>;

export interface Tag {
  key: string;
  name: AddedName;
  attributes: Attributes;
  /** The key of the step that the tag is inside. */
  stepKey?: string;
  /** The key of the panel that the tag is inside, which may be the viewer's. Without one, it is in all panels. */
  panelKey?: string;
  /** Of data: the key of the map that it is inside, and colours. */
  mapKey?: string;
  /** Of a site: the attributes of the view that it took the place of. */
  viewBefore?: Record<string, string | null>;
}

/** A file that does not suit the figure, and is kept for the structure that it belongs to. */
export interface WaitingFile {
  file: File;
  /** The rest of a sentence that starts with the file's name. */
  reason: string;
}

export interface Figure {
  viewer: Tag;
  /** In the order that they were added. */
  tags: Tag[];
  waiting: WaitingFile[];
}

export const SAMPLES = {
  'samples/1tii.pdb': 'Enterotoxin',
  'samples/1hpv.pdb': 'HIV protease',
  'samples/1ubi.pdb.gz': 'Ubiquitin',
  'samples/3mht.pdb.gz': 'Enzyme on DNA',
  'samples/1lcd.pdb.gz': 'NMR ensemble',
  'samples/6wqa.pdb.gz': 'Receptor',
};

/** The attributes that would make no sense for another structure. */
const STRUCTURE_SPECIFIC = [
  ...[...CHOOSING_ATTRIBUTES, ...ADDRESS_ATTRIBUTES, 'camera', 'caption', 'span'],
  ...[...GROUPS.Subject, ...GROUPS.Structure, ...GROUPS.Page].map(({ name }) => name),
];
const USUAL_CONTROLS = VIEWER_ATTRIBUTES.controls.fallback;

/** `crypto.randomUUID` is missing on plain HTTP. */
export const newKey = () => Math.random().toString(36).slice(2);

export const emptyFigure = (): Figure => ({
  viewer: { key: 'viewer', name: 'protein-shader', attributes: {} },
  tags: [],
  waiting: [],
});

/** `structuredClone` would copy the files too, and they are compared by identity. */
export function copyOf({ viewer, tags, waiting }: Figure): Figure {
  const copy = (tag: Tag) => ({ ...tag, attributes: { ...tag.attributes } });
  return { viewer: copy(viewer), tags: tags.map(copy), waiting: [...waiting] };
}

export const allTags = ({ viewer, tags }: Figure) => [viewer, ...tags];
export const tagsNamed = ({ tags }: Figure, name: AddedName) => tags.filter((tag) => tag.name === name);
export const tagWithKey = (figure: Figure, key?: string) => allTags(figure).find((tag) => tag.key === key);
export const isHidden = ({ attributes }: Tag) => attributes.hidden !== undefined;
/** A sequence strip, a plot or a diagram, which stands outside the viewer. */
export const isOutside = ({ name }: Tag) => name in FOLLOWER_TAGS;

export function textOf({ attributes }: Tag, name: string): string | null {
  const value = attributes[name];
  return typeof value === 'string' ? value : null;
}

export function fileOf({ attributes }: Tag, name = 'src'): File | undefined {
  const value = attributes[name];
  return value instanceof File ? value : undefined;
}

export const filesIn = (value?: Value): File[] => [value].flat().filter((file) => file instanceof File);

/** Each file once, although a cube file is in two tags. */
export function filesOf(figure: Figure): File[] {
  const files = allTags(figure).flatMap((tag) => ADDRESS_ATTRIBUTES.flatMap((name) => filesIn(tag.attributes[name])));
  return [...new Set(files)];
}

export const sourceOf = ({ viewer }: Figure) =>
  CHOOSING_ATTRIBUTES.map((name) => viewer.attributes[name]).find(Boolean);
export const showsSample = ({ viewer }: Figure) => textOf(viewer, 'src') !== null;

/** The name of the structure or the first file, without its folder and its extensions. */
export function nameOf(figure: Figure): string {
  const source = sourceOf(figure);
  return (
    (typeof source === 'string' ? source : (filesOf(figure)[0]?.name ?? '')).replace(/.*\//, '').split('.')[0] ||
    'figure'
  );
}

export function set({ attributes }: Tag, changes: Changes): void {
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) delete attributes[name];
    else attributes[name] = value;
  }
}

export function add(figure: Figure, name: AddedName, changes: Changes = {}, step?: Tag): Tag {
  const tag = { key: newKey(), name, attributes: {}, ...(step && { stepKey: step.key }) };
  set(tag, changes);
  figure.tags.push(tag);
  return tag;
}

/** Removing a step, a panel or a map also removes its tags. */
export function remove(figure: Figure, { key }: Tag): void {
  figure.tags = figure.tags.filter((tag) => ![tag.key, tag.stepKey, tag.panelKey, tag.mapKey].includes(key));
}

export function switchControl({ viewer }: Figure, control: 'player' | 'steps', isOn: boolean): void {
  const others = (textOf(viewer, 'controls') ?? USUAL_CONTROLS)
    .split(/\s+/)
    .filter((word) => word !== control && word !== 'none');
  const controls = [...others, ...(isOn ? [control] : [])].join(' ') || 'none';
  set(viewer, { controls: controls === USUAL_CONTROLS ? null : controls });
}

/** Starts a new figure in the same look. */
export function startWith(figure: Figure, source: Changes): void {
  figure.tags = [];
  set(figure.viewer, { ...Object.fromEntries(STRUCTURE_SPECIFIC.map((name) => [name, null])), ...source });
}
