/**
 * The page's address holds the figure: the viewer's attributes, then `tag=protein-layer` and the attributes of that
 * tag, and so on. It cannot hold a user's files.
 */
import { TAG_FIELDS, VIEWER_FIELDS, type Field, type TagName } from './fields.js';
import {
  add,
  addedTags,
  attributesOf,
  fileOf,
  PARTICULARS,
  SAMPLES,
  set,
  SOURCES,
  startWith,
  viewer,
} from './figure.js';

const FIRST_FIGURE =
  'src=samples/1hpv.pdb&shading=ink&color=auto&camera=v1 12.315 21.38 8.886 -0.46568 0.12557 0.84558 -0.22885 44 46.577';
/** These tie a sequence strip to the viewer, and are made with it. */
const TIES = ['id', 'for'];
/** Safari throws if the address changes more than 100 times in 30 seconds. */
const WRITE_MS = 350;

let timer: ReturnType<typeof setTimeout> | undefined;

const namesOf = (fields: Field[]) => fields.map(({ name }) => name);

/** A link sets only the attributes that have a control. */
const only = (names: string[], given: URLSearchParams) =>
  Object.fromEntries([...given].filter(([name]) => names.includes(name)));

export function readAddress(): void {
  const [own, ...tags] = (location.hash.slice(1) || FIRST_FIGURE)
    .split(/&(?=tag=)/)
    .map((part) => new URLSearchParams(part));
  // A link may choose a sample, but no other address to fetch a structure from.
  if (!Object.hasOwn(SAMPLES, own.get('src') ?? '')) own.delete('src');
  if (!SOURCES.some((name) => own.get(name))) {
    own.delete('camera');
    own.set('src', Object.keys(SAMPLES)[0]);
  }
  const names = namesOf(VIEWER_FIELDS);
  startWith(Object.fromEntries(names.map((name) => [name, null])));
  set(viewer, only([...SOURCES, ...names], own));
  for (const given of tags) {
    const name = given.get('tag') as TagName;
    if (Object.hasOwn(TAG_FIELDS, name)) add(name, only([...namesOf(TAG_FIELDS[name]), 'hidden'], given));
  }
}

function writeAddress(): void {
  timer = undefined;
  const textsOf = (tag: Element) =>
    attributesOf(tag).flatMap(([name, value]) => (value instanceof File || TIES.includes(name) ? [] : [[name, value]]));
  const tags = addedTags().filter((tag) => !fileOf(tag));
  const entries = SOURCES.some((name) => viewer.hasAttribute(name))
    ? [...textsOf(viewer), ...tags.flatMap((tag) => [['tag', tag.localName], ...textsOf(tag)])]
    : textsOf(viewer).filter(([name]) => !PARTICULARS.includes(name));
  const address = new URL(location.href);
  address.hash = `${new URLSearchParams(entries)}`.replaceAll('%2F', '/');
  history.replaceState(null, '', address);
}

export function writeAddressSoon(): void {
  timer ??= setTimeout(writeAddress, WRITE_MS);
}
