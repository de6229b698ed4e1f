/** A control for each attribute in the table of tags. */
import {
  CAMERA_ATTRIBUTES,
  CONTENT_ATTRIBUTES,
  DEPTH_ATTRIBUTES,
  INTERACTION_ATTRIBUTES,
  INSET_ATTRIBUTES,
  PANEL_ATTRIBUTES,
  READING_ATTRIBUTES,
  SHEET_ATTRIBUTES,
  SIZE_ATTRIBUTES,
  STYLE_ATTRIBUTES,
  SUBJECT_ATTRIBUTES,
  VIEWER_ATTRIBUTES,
} from '../../../src/description/attributes.js';
import { pick, withoutFallbacks } from '../../../src/description/rows.js';
import {
  CHILD_TAGS,
  FOLLOWER_TAGS,
  rowOf,
  type ChildName,
  type FollowerName,
  type TagName,
} from '../../../src/description/tags.js';
import { byAttribute, type AnyKind, type Attributes } from '../../../src/description/values.js';
import { DEPTH_CUES } from '../../../src/scene/finish.js';

export interface Field {
  name: string;
  /** Keywords, the default first. A blank one stands for the attribute's absence. */
  options?: string[];
  /** A slider's least, greatest and step, and its position while the attribute is absent. */
  range?: [min: number, max: number, step: number, rest: number];
  /** The placeholder of a text box. */
  hint?: string;
  /** An attribute that is on whenever it is present. */
  isFlag?: boolean;
}

/** The tags that can be added. A further viewer is a panel. */
export type AddedName = ChildName | FollowerName | 'protein-shader';

/** Sliders for the depth cues start at the values of the default shading. */
const RESTS: Record<string, number | undefined> = { ...DEPTH_CUES.smooth, opacity: VIEWER_ATTRIBUTES.opacity.fallback };

function sliderOf(name: string, { forms, fallback }: AnyKind, [min, max]: readonly number[]): Field['range'] {
  const step = forms.includes('integer') || max - min > 12 ? 1 : max - min > 2 ? 0.1 : 0.05;
  return [min, max, step, Number(fallback ?? RESTS[name] ?? (min + max) / 2)];
}

function fieldOf(name: string, kind: AnyKind): Field {
  const { forms, words = [], fallback, example = '' } = kind;
  const range = kind.sliderRange ?? kind.range;
  if (range) return { name, range: sliderOf(name, kind, range) };
  if (`${forms}` === 'boolean') return { name, isFlag: true };
  // With no colour at all, ink leaves its paper bare, which `auto` does not.
  const options = fallback === undefined || name === 'color' ? ['', ...words] : [...words];
  if (`${forms}` === 'keyword') return { name, options };
  // A menu could not choose several words.
  const hasMenu = words.length > 1 && example;
  return hasMenu ? { name, options, hint: `or ${example}` } : { name, hint: `${fallback ?? example}` };
}

/** Leaves out files, which are dropped or chosen, and `for`, which the playground sets itself. */
const fieldsOf = (attributes: Attributes): Field[] =>
  [...byAttribute(attributes)]
    .filter(([name, { kind }]) => name !== 'for' && !kind.forms.includes('file') && !kind.forms.includes('id'))
    .map(([name, { kind }]) => fieldOf(name, kind));

export const VIEWER_FIELDS = fieldsOf(VIEWER_ATTRIBUTES);

/** Shading has buttons instead of a row. */
export const SHADING = fieldOf('shading', VIEWER_ATTRIBUTES.shading);

/** The viewer's other attributes. */
export const GROUPS = {
  Look: fieldsOf(STYLE_ATTRIBUTES).filter(({ name }) => name !== SHADING.name),
  Depth: fieldsOf(DEPTH_ATTRIBUTES),
  Subject: fieldsOf(SUBJECT_ATTRIBUTES),
  Structure: fieldsOf({ ...CONTENT_ATTRIBUTES, ...READING_ATTRIBUTES }),
  Shape: fieldsOf(SIZE_ATTRIBUTES),
  View: fieldsOf(CAMERA_ATTRIBUTES),
  Page: fieldsOf(INTERACTION_ATTRIBUTES),
};

export const PANEL_FIELDS = fieldsOf(PANEL_ATTRIBUTES);
export const FONTS = ['6pt Arial', '7pt Arial', '8pt Arial', '10pt Arial'];
/** What the whole figure has once it has panels. `font` stands for its `style`. */
export const SHEET_FIELDS: Field[] = [...fieldsOf(SHEET_ATTRIBUTES), { name: 'font', options: ['', ...FONTS] }];

const CAPTION: Field = { name: 'caption', hint: 'What the reader sees here' };

/** A structure takes these from the viewer, so their first keyword is not its default. */
const INHERITED = ['shading', 'halftone'];

const withUnset = (field: Field): Field =>
  INHERITED.includes(field.name) && field.options?.[0] ? { ...field, options: ['', ...field.options] } : field;

/** In the order of their buttons. */
export const TAG_FIELDS = {
  // A panel leaves alone whatever it does not set.
  'protein-shader': fieldsOf({
    ...pick(SUBJECT_ATTRIBUTES, 'turn'),
    ...PANEL_ATTRIBUTES,
    ...INSET_ATTRIBUTES,
    ...withoutFallbacks({
      ...SUBJECT_ATTRIBUTES,
      ...STYLE_ATTRIBUTES,
      ...pick(VIEWER_ATTRIBUTES, 'select', 'hide', 'model', 'camera'),
    }),
  }),
  ...Object.fromEntries(
    Object.entries({ ...CHILD_TAGS, ...FOLLOWER_TAGS }).map(([name, { attributes }]) => [
      name,
      [...(name === 'protein-step' ? [CAPTION] : []), ...fieldsOf(attributes).map(withUnset)],
    ]),
  ),
} as Record<AddedName, Field[]>;

/** The attributes of a tag that hold selections, or places, which may be selections. */
export const selectionsIn = (tag: TagName): string[] =>
  [...byAttribute(rowOf(tag).attributes)].flatMap(([name, { kind }]) =>
    /selection|place/.test(kind.allowed) ? name : [],
  );
