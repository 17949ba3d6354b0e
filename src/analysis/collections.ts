export function addTo<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** The first index that passes `test`, in a list where all later ones pass too. */
export function firstIndex<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(items[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Works a result out once for each key. While that is under way, asking again gives undefined, which ends a cycle. */
export function memoized<Key extends object, Result, Rest extends unknown[]>(
  compute: (key: Key, ...rest: Rest) => Result,
): (key: Key, ...rest: Rest) => Result {
  const results = new WeakMap<Key, Result | undefined>();
  return (key, ...rest) => {
    if (!results.has(key)) results.set(key, undefined).set(key, compute(key, ...rest));
    return results.get(key) as Result;
  };
}
