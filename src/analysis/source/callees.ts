import type { Variable } from '@typescript-eslint/scope-manager';
import { calleeName, isFunction, memberName, type Node, receiverOf, T, unwrap } from '../syntax/nodes';
import { type IndexedFile, variableOf } from './indexed-file';

interface Reach {
  /** Lets the search go on from a parameter to what is passed for it. */
  argumentsFor?: (parameter: Variable) => Node[];
  /** An object stands for its properties' values, and `useCallback(f)` for `f`. */
  opensObjects?: boolean;
}

/**
 * Returns a search for the functions and classes of this file that an expression may stand for. A property is matched
 * by its name alone, and an array stands for its elements.
 * Each is given once over all searches, which keeps a walk of the whole call graph linear.
 */
export function functionSearch(
  source: IndexedFile,
  { argumentsFor, opensObjects }: Reach = {},
): (expression: Node) => Node[] {
  const seen = new Set<Node | Variable | string>();
  const isNew = (key: Node | Variable | string): boolean => !seen.has(key) && Boolean(seen.add(key));

  function origins(node: Node): Node[] {
    switch (node.type) {
      case T.Identifier: {
        const variable = variableOf(source, node);
        if (!variable || !isNew(variable)) return [];
        const written = variable.references.flatMap(({ writeExpr }) => (writeExpr ? [writeExpr] : []));
        if (variable.defs[0]?.type.valueOf() === 'Parameter') return [...written, ...(argumentsFor?.(variable) ?? [])];
        return [...written, ...variable.defs.map((definition) => definition.node)];
      }
      case T.MemberExpression: {
        const name = memberName(node);
        if (name === undefined || /^(call|apply|\d+)$/.test(name)) return [node.object];
        return isNew(name) ? (source.members.get(name) ?? []) : [];
      }
      case T.CallExpression:
        if (opensObjects && calleeName(node) === 'useCallback') return node.arguments.slice(0, 1);
        return memberName(node.callee) === 'bind' ? [receiverOf(node)!] : [];
      case T.ObjectExpression:
        return opensObjects
          ? node.properties.map((part) => (part.type === T.Property ? part.value : part.argument))
          : [];
      case T.ArrayExpression:
        return node.elements.filter((element) => element !== null);
      case T.ConditionalExpression:
        return [node.consequent, node.alternate];
      case T.LogicalExpression:
        return [node.left, node.right];
      default:
        return [];
    }
  }

  return (expression) => {
    const found: Node[] = [];
    const pending = [expression];
    for (const next of pending) {
      const node = unwrap(next);
      if (isFunction(node) || node.type === T.ClassDeclaration || node.type === T.ClassExpression) {
        if (isNew(node)) found.push(node);
      } else {
        for (const origin of origins(node)) pending.push(origin);
      }
    }
    return found;
  };
}
