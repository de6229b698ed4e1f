/** What a row of the table of tags is, and the pieces that rows are made of. */
import type { STRUCTURE_ATTRIBUTES } from './attributes.js';
import { CONTENT_ATTRIBUTES, LOOK_ATTRIBUTES, READING_ATTRIBUTES } from './attributes.js';
import type { Entry, Id, MarkEntry, MarkTraits, NamedPlace, StructureEntry } from './entries.js';
import { DEFAULT_LOOK } from './look.js';
import { settingsOf, valuesIn, type Attributes, type Settings, type Values } from './values.js';

/** A tag as plain data. */
export interface Tag<Of extends Attributes = Attributes> extends Entry {
  values: Values<Of>;
  /** The layer, structure or map whose tag encloses this one. */
  parentId?: Id;
}

export interface Row<Of extends Attributes = Attributes> {
  attributes: Of;
  /** What its file holds, if it reads one. */
  reads?: 'structure' | 'table' | 'map';
  /** Whether text inside the tag means something. */
  holdsText?: boolean;
}

export interface ChildRow<Of extends Attributes = Attributes, Made = Entry> extends Row<Of> {
  /** The children that it can be inside, besides a step. */
  parents?: readonly string[];
  /** `main` is the viewer's own structure. */
  toEntry(tag: Tag<Of>, main: StructureEntry): Made;
}

export const row = <Of extends Attributes>(definition: Row<Of>) => definition;

export const childRow = <Of extends Attributes, Made>(definition: ChildRow<Of, Made>) => definition;

/** The row of a mark. The mark's entry holds its settings, those of them that are `written`, and the traits that follow from the settings. */
export function markRow<const Type extends string, Of extends Attributes>(
  type: Type,
  { traits, ...definition }: Omit<ChildRow<Of>, 'toEntry'> & { traits?(settings: Settings<Of>): MarkTraits },
): ChildRow<Of, MarkEntry & Settings<Of> & { type: Type; written: Values<Of> }> {
  return {
    ...definition,
    toEntry({ values, ...entry }) {
      const settings = settingsOf(definition.attributes, values);
      return { ...settings, ...entry, ...traits?.(settings), type, written: values };
    },
  };
}

/** Some attributes of a group, with their descriptions. */
export const pick = <Of extends Attributes, Name extends keyof Of>(attributes: Of, ...names: Name[]) =>
  Object.fromEntries(names.map((name) => [name, attributes[name]])) as Pick<Of, Name>;

type WithoutFallbacks<Of extends Attributes> = { [Name in keyof Of]: Omit<Of[Name], 'fallback'> };

/** A layer or a step leaves alone whatever it does not set, so their attributes have no fallbacks. */
export const withoutFallbacks = <Of extends Attributes>(attributes: Of) =>
  Object.fromEntries<unknown>(
    Object.entries(attributes).map(([name, kind]) => [name, { ...kind, fallback: undefined }]),
  ) as WithoutFallbacks<Of>;

/** The places of those attributes that are set. */
export const namedPlaces = (values: Record<string, string | undefined>): NamedPlace[] =>
  Object.entries(values).flatMap(([attribute, value]) => (value ? { attribute, value } : []));

/** The places in a `points` attribute, which has commas between them. */
export const listedPlaces = (points = ''): NamedPlace[] =>
  points.split(',').flatMap((value) => (value.trim() ? { attribute: 'points', value } : []));

/** A child structure takes its shading and its halftone from `main` unless it sets them. */
export function structureEntry(
  { values, options, ...entry }: Tag<typeof STRUCTURE_ATTRIBUTES>,
  main?: StructureEntry,
): StructureEntry {
  const { shading, halftone } = main?.look ?? DEFAULT_LOOK;
  return {
    ...entry,
    ...valuesIn(CONTENT_ATTRIBUTES, values),
    type: 'structure',
    name: 'main',
    options: { ...valuesIn(READING_ATTRIBUTES, values), ...options },
    isLazy: values.loading ? values.loading === 'lazy' : (main?.isLazy ?? true),
    look: { ...DEFAULT_LOOK, shading, halftone, ...valuesIn(LOOK_ATTRIBUTES, values) },
  };
}
