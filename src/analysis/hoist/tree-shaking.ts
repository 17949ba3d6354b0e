// A bundler drops an unused function, and must be able to drop its constant too. It does so only where it can see that
// building the value has no effect.
import type { Edit } from '../finding';
import type { IndexedFile } from '../source/indexed-file';
import { oncePerFile } from '../source/memo';
import { type Node, T, unwrap } from '../syntax/nodes';

export const PURE = '/* @__PURE__ */ ';

/** Only a module that exports something has parts that a bundle may leave out. */
export const mayBeShaken = oncePerFile(
  ({ program, component }: IndexedFile): boolean =>
    !component?.hasFrontmatter && program.body.some(({ type }) => type.startsWith('Export')),
);

/** Marks each call in the value as pure. Undefined if a bundler would still keep it, for a getter or a `toString`. */
export function annotations(expression: Node): Edit[] | undefined {
  const node = unwrap(expression);
  switch (node.type) {
    case T.Literal:
    case T.Identifier:
      return [];
    case T.TemplateLiteral:
      return node.expressions.length === 0 ? [] : undefined;
    case T.UnaryExpression:
      return node.argument.type === T.Literal ? [] : undefined;
    case T.ArrayExpression:
      return inAll(node.elements as Node[]);
    case T.ObjectExpression:
      return inAll(node.properties.map((part) => (part.type === T.Property && !part.computed ? part.value : part)));
    case T.CallExpression:
    case T.NewExpression: {
      const inner = inAll(node.arguments);
      return inner && [{ start: node.range[0], end: node.range[0], text: PURE }, ...inner];
    }
    default:
      return undefined;
  }
}

function inAll(nodes: Node[]): Edit[] | undefined {
  const each = nodes.map(annotations);
  return each.includes(undefined) ? undefined : (each as Edit[][]).flat();
}

export function inPureCall(code: string): string {
  return `${PURE}(() => ${code.startsWith('{') ? `(${code})` : code})()`;
}
