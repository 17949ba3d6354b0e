// Freezes the literals inside a value that is hoisted after a trial run, so that a change which the run missed throws.
import type { Edit } from '../finding';
import type { IndexedFile } from '../source/indexed-file';
import { type Node, T, unwrap } from '../syntax/nodes';
import { readValue } from '../values/read';
import { PURE } from './tree-shaking';
import { mutableLiteralType } from './type-text';

export interface DeepFreeze {
  /** Empty ones are frozen either way. */
  arrays: boolean;
  isChecked: boolean;
  isPure: boolean;
}

/** The edits inside `node`, which is itself left as it is. */
export function innerFreezes(source: IndexedFile, node: Node, how: DeepFreeze): Edit[] {
  return partsOf(unwrap(node)).flatMap((part) => {
    const literal = unwrap(part);
    const inner = innerFreezes(source, literal, how);
    const isArray = literal.type === T.ArrayExpression;
    if (literal.type !== T.ObjectExpression && !(isArray && (how.arrays || literal.elements.length === 0)))
      return inner;
    let [before, after] = [`${how.isPure ? PURE : ''}Object.freeze(`, ')'];
    // A frozen array has a read-only type, which the code that gets it may not take.
    if (isArray && how.isChecked) {
      const value = readValue(source, literal)?.value;
      const type = value && mutableLiteralType(value);
      if (!type) return inner;
      [before, after] = source.isTypeScript ? [before, `) as ${type}`] : [`/** @type {${type}} */ (${before}`, '))'];
    }
    // `as const` cannot be applied to a call, so the call goes around it.
    const [start, end] = part.range;
    return [{ start, end: start, text: before }, ...inner, { start: end, end, text: after }];
  });
}

/** The lists that a Set or a Map is made from are dropped at once. */
function partsOf(node: Node): Node[] {
  if (node.type === T.ObjectExpression)
    return node.properties.flatMap((part) => (part.type === T.Property ? part.value : []));
  if (node.type === T.ArrayExpression) return node.elements.filter((element) => element !== null);
  if (node.type !== T.NewExpression || !node.arguments[0]) return [];
  const items = partsOf(unwrap(node.arguments[0]));
  const isMap = node.callee.type === T.Identifier && node.callee.name === 'Map';
  return isMap ? items.flatMap((pair) => partsOf(unwrap(pair))) : items;
}
