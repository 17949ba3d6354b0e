// const step = { x: b.x - a.x, y: b.y - a.y };  …  only step.x and step.y are read
// A shared object would be wrong if the code could run again before it is done with it. So there is no fix.
import { quoted } from '../rewrite/code';
import type { IndexedFile } from '../source/indexed-file';
import { calleeName, keyName, type Node, T } from '../syntax/nodes';
import { type Container, UNKNOWN } from '../types/constant';
import { checkUses } from '../values/read';
import type { Rule } from './rule';

export const rule: Rule = {
  name: 'scratch-object',
  summary: 'A short-lived object accounts for many allocated bytes.',
  help: {
    cost: 'It does not escape, but V8 has not removed it.',
    remedy: 'Use local variables in its place, or reuse one object.',
  },
  goesByBytes: true,
  check({ source, node, costs, constant }) {
    const isInstance =
      node.type === T.NewExpression &&
      !/(Error|^(Promise|RegExp|Date|Weak.*|Set|Map))$/.test(calleeName(node) ?? 'Error');
    const parts = valuesIn(node);
    if (constant || !(isInstance || parts.length > 0)) return undefined;
    const cost = costs.of(node, isInstance ? node.arguments : parts);
    if (!costs.matters(cost) || !isDroppedSoon(source, node)) return undefined;
    const [first] = node.type === T.ObjectExpression ? node.properties : [];
    const key = first?.type === T.Property ? keyName(first.key, first.computed) : undefined;
    const store =
      parts[0] && `, as in \`scratch${key === undefined ? '[0]' : `.${key}`} = ${quoted(source, parts[0])}\``;
    return {
      message: `\`${quoted(source, node)}\` is made each time and soon dropped. Create one outside and reuse it${store ?? ''}${isInstance ? '' : ', or use plain variables'}.`,
      severity: 'hint',
      cost,
    };
  },
};

function valuesIn(node: Node): Node[] {
  if (node.type === T.ArrayExpression) return node.elements.filter((element) => element !== null);
  return node.type === T.ObjectExpression
    ? node.properties.map((part) => (part.type === T.Property ? part.value : part))
    : [];
}

function isDroppedSoon(source: IndexedFile, node: Node): boolean {
  const holder = node.parent!;
  if (holder.type === T.VariableDeclarator && holder.id.type === T.Identifier) {
    const uses = source.scopes
      .getDeclaredVariables(holder)
      .flatMap(({ references }) => references.filter(({ init }) => !init));
    if (uses.every(({ identifier }) => identifier.parent.type === T.MemberExpression)) return true;
  }
  const value: Container =
    node.type === T.ArrayExpression ? { kind: 'array', items: [UNKNOWN] } : { kind: 'object', keys: [], items: [] };
  return checkUses(source, node, value).refusal === undefined;
}
