import type { Source } from './source';

/** Works a result out once for each key of a file. Meanwhile, asking again gives undefined, which ends a cycle. */
export function memoized<Key, Result, Rest extends unknown[]>(
  compute: (key: Key, source: Source, ...rest: Rest) => Result,
): (key: Key, source: Source, ...rest: Rest) => Result {
  return (key, source, ...rest) => {
    let results = source.memo.get(compute);
    if (!results) source.memo.set(compute, (results = new Map<unknown, unknown>()));
    if (!results.has(key)) results.set(key, undefined).set(key, compute(key, source, ...rest));
    return results.get(key) as Result;
  };
}

export function oncePerFile<Result>(compute: (source: Source) => Result): (source: Source) => Result {
  const result = memoized((_: null, source: Source) => compute(source));
  return (source) => result(null, source);
}
