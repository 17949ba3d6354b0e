// `eval` and `with` can read, change and shadow variables in ways that the text does not show.
import { type Source, topStatement } from '../source';
import { type Node, T, unwrap } from '../syntax';
import type { Refusal } from './refusal';

export function dynamicScopeCheck(source: Source): (node: Node) => Refusal | undefined {
  const blockers = new Map<Node, Refusal>();
  const block = (at: Node, name: string): void => {
    blockers.set(topStatement(source, at), {
      kind: 'scope',
      reason: `\`${name}\` hides what the names here refer to`,
      at,
    });
  };
  for (const statement of source.withStatements) block(statement, 'with');
  for (const { node } of source.calls) {
    const callee = unwrap(node.callee);
    if (callee.type === T.Identifier && callee.name === 'eval') block(node, 'eval');
  }
  const [anywhere] = blockers.values();
  return (node) => {
    const statement = topStatement(source, node);
    // A `var` in a top-level loop is in sight of every `eval` in the file.
    const holder = node.parent?.parent;
    const isShared = holder?.type === T.VariableDeclaration && holder.kind === 'var';
    return blockers.get(statement) ?? (isShared ? anywhere : undefined);
  };
}
