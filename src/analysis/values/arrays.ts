// Which expressions surely give a plain array with no holes.
import { onlyLooks } from '../escape/ownership';
import { initializerOf } from '../source/bindings';
import { globalPath, type IndexedFile, variableOf } from '../source/indexed-file';
import { calleeName, memberName, type Node, receiverOf, T, unwrap, withWrappers } from '../syntax/nodes';
import { isStringCall } from '../types/string-calls';

const LISTS = /^(Object\.(keys|values|entries)|Array\.from)$/;
const KEEPS_DENSE = /^(map|filter|slice|flat|flatMap|toSorted|toReversed)$/;
const IN_PLACE = /^(sort|reverse)$/;

/** The expression makes that array itself, so nothing else holds it. */
export function isNewArray(source: IndexedFile, expression: Node): boolean {
  const node = unwrap(expression);
  if (node.type === T.ArrayExpression) return !node.elements.includes(null);
  if (node.type !== T.CallExpression || expression.type === T.ChainExpression) return false;
  const [name, receiver] = [calleeName(node) ?? '', receiverOf(node)];
  if (!receiver) return false;
  if (LISTS.test(globalPath(source, node.callee) ?? '')) return true;
  if (name === 'split') return isStringCall(source, node, name);
  return IN_PLACE.test(name) ? isNewArray(source, receiver) : KEEPS_DENSE.test(name) && isDenseArray(source, receiver);
}

export function isDenseArray(source: IndexedFile, expression: Node): boolean {
  const variable = variableOf(source, unwrap(expression));
  if (!variable) return isNewArray(source, expression);
  const init = initializerOf(source, variable);
  if (
    !init ||
    init.range[1] > expression.range[0] ||
    variable.defs[0]!.parent?.parent?.type === T.ExportNamedDeclaration
  )
    return false;
  const keepsDense = (use: Node): boolean =>
    onlyLooks(use) || use.parent!.type === T.ForOfStatement || memberName(use.parent!) === 'push';
  return (
    isNewArray(source, init) && variable.references.every((one) => one.init || keepsDense(withWrappers(one.identifier)))
  );
}
