import { withoutInsertions } from '../counting/insertions';
import { apply } from '../intrinsics';
import { originalOf, replaceMethod, type Method } from '../wrap-method';

/** A function's text has no counters, so it also runs in a worker, a `vm` or a browser that it is sent to. */
export function disguiseSources(): void {
  replaceMethod(Function.prototype, 'toString', (toString) => {
    // As a method it has no `prototype` and is no constructor, like the built-in.
    const holder: { toString: Method } = {
      toString() {
        return withoutInsertions(apply(toString, originalOf(this as object) ?? this, []) as string);
      },
    };
    return holder.toString;
  });
}
