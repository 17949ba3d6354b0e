import { homeOf } from '../source/homes';
import { type IndexedFile, textOf } from '../source/indexed-file';
import { contains, type FunctionNode, type Node, T } from '../syntax/nodes';
import { isChecked } from '../types/checked';
import { mayBeNarrowed } from '../types/narrowing';

/** This also matches inside strings and comments, which at worst loses a fix. */
const OF_THE_CALL = /\b(this|super|arguments|eval|new\.target)\b|\.#/;

/** The function would mean the same at the top of its file. `ownName` is the variable that holds it. */
export function capturesNothing(source: IndexedFile, node: FunctionNode, ownName?: Node): boolean {
  const { block } = homeOf(source, node);
  const through = source.scopes.acquire(node)?.through;
  if (!through || OF_THE_CALL.test(textOf(source, node))) return false;
  return through.every(({ resolved }) => {
    const name = resolved?.defs[0]?.name;
    if (!name || name === ownName) return true;
    // A test around the function may narrow the type of a constant inside it.
    return (
      contains(resolved.scope.block, block) &&
      !(
        isChecked(source) &&
        resolved.defs[0]!.node.type === T.VariableDeclarator &&
        mayBeNarrowed(source, resolved, node)
      )
    );
  });
}
