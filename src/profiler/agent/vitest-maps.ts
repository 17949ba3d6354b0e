// From version 5, Vitest puts a source map into the code that it compiles only for a debugger. We need it just as much.
import inspector from 'node:inspector';
import { apply, indexOf } from './intrinsics';
import { replaceMethod } from './wrap-method';

/** Vitest's own function, which decides nothing else. Any other caller gets Node's answer. */
const ASKER = 'at isInspectorOpen (';

export function askVitestForMaps(): void {
  replaceMethod(
    inspector,
    'url',
    (url) =>
      function passOnUrl(...args) {
        const isVitest = process.env.VITEST !== undefined && indexOf(String(new Error().stack), ASKER) >= 0;
        return apply(url, this, args) ?? (isVitest ? 'alloclens:' : undefined);
      },
  );
}
