/** Cuts a list between each two neighbours that `areApart`. */
export function splitWhere<T>(items: readonly T[], areApart: (before: T, item: T) => boolean): T[][] {
  const groups: T[][] = [];
  for (const [at, item] of items.entries()) {
    if (at > 0 && !areApart(items[at - 1], item)) groups[groups.length - 1].push(item);
    else groups.push([item]);
  }
  return groups;
}

/** `Map.groupBy`, which Node.js 20 lacks. */
export function groupBy<T, Key>(items: readonly T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    groups.set(key, group);
    group.push(item);
  }
  return groups;
}
