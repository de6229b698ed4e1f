import type { NamedPlace } from '../../scene/marks/places.js';

/** The places of those attributes that are set. */
export const namedPlaces = (values: Record<string, string | undefined>): NamedPlace[] =>
  Object.entries(values).flatMap(([attribute, value]) => (value ? { attribute, value } : []));

/** The places in one attribute, which has commas between them. */
export const listedPlaces = (attribute: string, list = ''): NamedPlace[] =>
  list.split(',').flatMap((value) => (value.trim() ? { attribute, value } : []));
