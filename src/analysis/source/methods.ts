import { isFunction, type Node, T } from '../syntax/nodes';
import type { IndexedFile } from './indexed-file';
import { memoized } from './memo';

/**
 * Whether the file may define a method of this name, so that a call may not be to the built-in one.
 * `{ replace: keep }` and `{ match() {} }` may define one; `{ replace: true }` does not. A shorthand property such as
 * `{ search }` is usually data, so the caller chooses whether it counts.
 */
export function definesMethod(source: IndexedFile, name: string, { countsShorthand = true } = {}): boolean {
  const forms = formsOf(name, source);
  return forms.has('full') || (countsShorthand && forms.has('shorthand'));
}

const formsOf = memoized((name: string, { members }: IndexedFile): Set<'full' | 'shorthand'> => {
  const values = members.get(name)?.filter((value) => isFunction(value) || value.type === T.Identifier);
  return new Set(values?.map((value) => (isShorthand(value) ? 'shorthand' : 'full')));
});

function isShorthand({ parent }: Node): boolean {
  return parent?.type === T.Property && parent.shorthand;
}
