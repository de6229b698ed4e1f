/** Adds to the list under `key`, which need not exist yet. */
export function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, ...items: Item[]): void {
  if (!lists.get(key)?.push(...items)) lists.set(key, items);
}

/** Makes a function of a name's index that asks `classify` once for each name, in capitals. Classes are 0 to 254. */
export function byName(names: string[], classify: (name: string) => number): (index: number) => number {
  const known = new Uint8Array(names.length);
  return (index) => (known[index] ||= classify(names[index].toUpperCase()) + 1) - 1;
}

/** The last index below `count` whose value is at most `target`, where values ascend. */
export function lastAtMost(count: number, valueAt: (index: number) => number, target: number): number {
  let low = 0;
  for (let high = count; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (valueAt(middle) <= target) low = middle;
    else high = middle;
  }
  return low;
}
