/** The table of child tags. The elements and a parser of HTML both read tags by it. */
import { CONTACT_KINDS, DEFAULT_CONTACT_KINDS } from '../analysis/contacts/kind-names.js';
import {
  FILE_ATTRIBUTES,
  LOOK_ATTRIBUTES,
  SIZE_ATTRIBUTES,
  STRUCTURE_ATTRIBUTES,
  VIEW_ATTRIBUTES,
} from './attributes.js';
import type { Entry, Id, LayerEntry, MarkEntry, NamedPlace, StepEntry, StructureEntry } from './entries.js';
import { DEFAULT_LOOK, SHADINGS, SHAPE_KINDS, type Look } from './look.js';
import {
  anyOf,
  cssColor,
  flag,
  keyword,
  level,
  number,
  numbers,
  oneOf,
  settingsOf,
  text,
  withFallback,
  type Attributes,
  type Kind,
  type Settings,
  type Values,
} from './values.js';

/** A tag as plain data. */
export interface Tag<Own extends Attributes = Attributes> extends Entry {
  values: Values<Own>;
  parentId?: Id;
}

interface TagRow<Own extends Attributes = Attributes, Made = Entry> {
  attributes: Own;
  /** For a tag that reads a file: the start of the type of a `<script>` that may hold its text. Blank for any. */
  scriptType?: string;
  /** `main` is the viewer's own structure. */
  toEntry(tag: Tag<Own>, main: StructureEntry): Made;
}

const row = <Own extends Attributes, Made>(own: TagRow<Own, Made>) => own;

/** The row of a mark. Its entry has every attribute, set or not, and whatever `more` makes of them. */
function markRow<const Type extends string, Own extends Attributes>(
  type: Type,
  attributes: Own,
  more?: (settings: Settings<Own>) => Pick<MarkEntry, 'places' | 'writes'>,
): TagRow<Own, MarkEntry & Settings<Own> & { type: Type }> {
  return {
    attributes,
    scriptType: 'src' in attributes ? '' : undefined,
    toEntry({ values, ...entry }) {
      const settings = settingsOf(attributes, values);
      return { ...settings, ...entry, ...more?.(settings), type };
    },
  };
}

/** The places of those attributes that are set. */
const namedPlaces = (values: Record<string, string | undefined>): NamedPlace[] =>
  Object.entries(values).flatMap(([attribute, value]) => (value ? { attribute, value } : []));

/** The places in a `points` attribute, which has commas between them. */
const listedPlaces = (points = ''): NamedPlace[] =>
  points.split(',').flatMap((value) => (value.trim() ? { attribute: 'points', value } : []));

const lookOf = (values: Values<typeof LOOK_ATTRIBUTES>): Partial<Look> =>
  Object.fromEntries(Object.entries(values).filter(([name]) => name in LOOK_ATTRIBUTES));

/** A child structure takes its shading and its halftone from `main` unless it sets them. */
export function structureEntry(
  { values, options, ...entry }: Tag<typeof STRUCTURE_ATTRIBUTES>,
  main?: StructureEntry,
): StructureEntry {
  const { format, model, assembly, secondaryStructure, fit, select, hide, play, loading, label } = values;
  const { shading, halftone } = main?.look ?? DEFAULT_LOOK;
  return {
    ...entry,
    type: 'structure',
    name: 'main',
    options: { format, model, assembly, secondaryStructure, fit, ...options },
    isLazy: loading ? loading === 'lazy' : (main?.isLazy ?? true),
    select,
    hide,
    play,
    label,
    look: { ...DEFAULT_LOOK, shading, halftone, ...lookOf(values) },
  };
}

/** The start of the type of a `<script>` that holds a structure. */
export const STRUCTURE_SCRIPT = 'chemical/';

const MAX_TUBE_RADIUS = 20;
const STEP_SECONDS = 4;

const everything = STRUCTURE_ATTRIBUTES.select;
const { opacity, carbonColor } = LOOK_ATTRIBUTES;
const kinds = withFallback(anyOf(CONTACT_KINDS), DEFAULT_CONTACT_KINDS.join(' '));
const labels = keyword(['contacts', 'all', 'none']);
const writesLabels = (settings: { labels: string }) =>
  settings.labels === 'none' ? {} : ({ writes: 'labels' } as const);

/** A selection, or the bare attribute, which a framework may pass as `true`. */
const alignTo: Kind<string> = { ...text, parse: (given) => (given === true ? '' : `${given}`), takesBlank: true };
const range = numbers(
  'a low and a high number, with a middle between them if wanted',
  ([low, middle, high, extra]) =>
    extra === undefined && (high === undefined ? Math.abs(middle - low) > 0 : (middle - low) * (high - middle) > 0),
);
const size = numbers(
  `two radii above 0 and up to ${MAX_TUBE_RADIUS}`,
  (radii) => radii.length === 2 && radii.every((radius) => radius > 0 && radius <= MAX_TUBE_RADIUS),
);
/** What a layer or a step does not set it leaves alone, so their attributes have no fallbacks. */
const withoutFallbacks = (attributes: Attributes): Attributes =>
  Object.fromEntries(Object.entries(attributes).map(([name, kind]) => [name, { ...kind, fallback: undefined }]));

const { hide, model, play } = STRUCTURE_ATTRIBUTES;

export const TAGS = {
  'protein-structure': row({
    attributes: { ...STRUCTURE_ATTRIBUTES, name: text, alignTo, alignOn: text },
    scriptType: STRUCTURE_SCRIPT,
    toEntry(tag, main): StructureEntry {
      const { name = '', alignTo, alignOn } = tag.values;
      const naming = { name: name.trim(), isNamed: !!name.trim() };
      return { ...structureEntry(tag, main), ...naming, alignTo: alignTo?.trim(), alignOn };
    },
  }),

  'protein-layer': row({
    attributes: { ...withoutFallbacks(LOOK_ATTRIBUTES), select: everything, label: text },
    toEntry: ({ id, isHidden, values: { select, label, ...look } }): LayerEntry => ({
      type: 'layer',
      id,
      isHidden,
      select,
      label,
      look,
    }),
  }),

  'protein-step': row({
    attributes: {
      ...withoutFallbacks({ ...LOOK_ATTRIBUTES, ...VIEW_ATTRIBUTES, select: everything, hide, model, play }),
      duration: withFallback(number(0.1, 600), STEP_SECONDS),
    },
    toEntry: ({ id, values: { duration = STEP_SECONDS } }): StepEntry => ({ type: 'step', id, duration }),
  }),
  'protein-label': markRow(
    'label',
    { select: text, at: text, each: oneOf(['residue', 'atom', 'chain']), text },
    ({ at, each, text }) => ({ writes: each || (text && !at) ? 'labels' : 'tag' }),
  ),

  'protein-shape': markRow(
    'shape',
    { ...SIZE_ATTRIBUTES, opacity, kind: keyword(SHAPE_KINDS), at: text, to: text, points: text, color: cssColor },
    ({ kind, at = '0 0 0', to, points }) => {
      if (kind === 'cell') return {};
      const path = kind.endsWith('sphere') ? [] : listedPlaces(points);
      return { places: path.length ? path : namedPlaces(kind === 'sphere' ? { at } : { at, to }) };
    },
  ),

  'protein-distance': markRow('distance', { from: text, to: text, color: cssColor }, ({ from, to }) => ({
    places: namedPlaces({ from, to }),
    writes: 'tag',
  })),

  'protein-angle': markRow('angle', { points: text, color: cssColor }, ({ points }) => ({
    places: listedPlaces(points),
    writes: 'tag',
  })),

  'protein-site': markRow(
    'site',
    {
      select: text,
      within: withFallback(number(0, 12), 4),
      carbonColor,
      labels,
      kinds,
      surface: flag,
    },
    writesLabels,
  ),
  'protein-interface': markRow('interface', { from: text, to: text, labels, kinds }, writesLabels),
  'protein-membrane': markRow('membrane', { select: text, color: cssColor, opacity: number(0, 1) }),

  'protein-contacts': markRow(
    'contacts',
    { from: withFallback(text, 'ligand'), to: withFallback(text, 'polymer'), kinds, lengths: flag, color: cssColor },
    ({ lengths }) => ({ writes: lengths ? 'labels' : undefined }),
  ),

  'protein-map': markRow('map', {
    ...FILE_ATTRIBUTES,
    level,
    around: text,
    within: withFallback(number(0, 1000), 2),
    visualStyle: keyword(['mesh', 'surface']),
    color: cssColor,
    negativeColor: cssColor,
    opacity,
    shading: oneOf(SHADINGS),
  }),

  'protein-data': markRow('data', {
    ...FILE_ATTRIBUTES,
    column: text,
    chainColumn: text,
    residueColumn: text,
    numbering: keyword(['author', 'label', 'sequence']),
    palette: text,
    range,
    missing: cssColor,
    size,
    select: everything,
    label: text,
    name: withFallback(text, 'value'),
  }),

  'protein-legend': markRow(
    'legend',
    { position: keyword(['top-left', 'top-right', 'bottom-left', 'bottom-right']) },
    () => ({ writes: 'legend' }),
  ),
};

export type TagName = keyof typeof TAGS;

type ChildEntry = ReturnType<(typeof TAGS)[TagName]['toEntry']>;

/** The entry of any mark, or of those of one type, such as `Mark<'site'>`. */
export type Mark<Type = string> = Extract<Exclude<ChildEntry, StructureEntry | LayerEntry | StepEntry>, { type: Type }>;

/** A row that takes any tag's values. They have been read by its own attributes. */
export const rowOf = (name: TagName): TagRow<Attributes, ChildEntry> => TAGS[name];
