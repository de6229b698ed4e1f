/** At most `count` of some items, evenly spread from the first on. */
export const thinned = <Item>(items: Item[], count: number): Item[] =>
  items.filter((_, i) => i % Math.ceil(items.length / count) === 0);

/** Up to `most` names with commas between them, and an ellipsis for any others. */
export const commaList = (names: readonly string[], most: number): string =>
  names.slice(0, most).join(', ') + (names.length > most ? ', …' : '');
