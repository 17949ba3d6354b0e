import type { IndexedFile } from './indexed-file';

/** Caches a result for each key and file. A recursive call with the same key returns undefined, which ends a cycle. */
export function memoized<Key, Result, Rest extends unknown[]>(
  compute: (key: Key, source: IndexedFile, ...rest: Rest) => Result,
): (key: Key, source: IndexedFile, ...rest: Rest) => Result {
  return (key, source, ...rest) => {
    let results = source.memo.get(compute);
    if (!results) source.memo.set(compute, (results = new Map<unknown, unknown>()));
    if (!results.has(key)) results.set(key, undefined).set(key, compute(key, source, ...rest));
    return results.get(key) as Result;
  };
}

export function oncePerFile<Result>(compute: (source: IndexedFile) => Result): (source: IndexedFile) => Result {
  const result = memoized((_: null, source: IndexedFile) => compute(source));
  return (source) => result(null, source);
}
