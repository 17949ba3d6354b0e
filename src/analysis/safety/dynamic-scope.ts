// `eval` and `with` can read, change and shadow variables in ways that the text does not show.
import type { Variable } from '@typescript-eslint/scope-manager';
import type { Refusal } from '../escape/refusal';
import { topStatement } from '../source/homes';
import type { IndexedFile } from '../source/indexed-file';
import { type Node, T } from '../syntax/nodes';

/** The check takes the value, and the variables that may hold it. */
export function dynamicScopeCheck(source: IndexedFile): (node: Node, aliases: Variable[]) => Refusal | undefined {
  const blockers = new Map<Node, Refusal>();
  for (const at of source.dynamicScopes) {
    const reason = `\`${at.type === T.WithStatement ? 'with' : 'eval'}\` can change what the names here refer to`;
    blockers.set(topStatement(source, at), { kind: 'scope', reason, at });
  }
  const [anywhere] = blockers.values();
  return (node, aliases) => {
    if (!anywhere) return undefined;
    if (aliases.some(({ scope }) => scope.block.type === T.Program)) return anywhere;
    const places = [node, ...aliases.map(({ scope }) => scope.block)];
    return places.map((place) => blockers.get(topStatement(source, place))).find(Boolean);
  };
}
