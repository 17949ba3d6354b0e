// for (const row of rows) render(compile('Hello {{name}}'), row);
// Nothing proves that the function returns the same value each time, so there is no fix.
import { quoted } from '../rewrite/code';
import { isTopLevel, moduleOf } from '../source/bindings';
import { type IndexedFile, variableOf } from '../source/indexed-file';
import { calleeName, type Node, T, unwrap, withWrappers } from '../syntax/nodes';
import { isConstant, readValue } from '../values/read';
import type { Rule } from './rule';

/** With no arguments, only the name tells a factory from a function that reads or advances some state. */
const FACTORY_NAME = /^(create|make|build|compile|init)|(Regex|RegExp|Pattern|Schema|Format(ter)?)$/;

export const rule: Rule = {
  name: 'constant-call',
  summary: 'A costly call has the same arguments each time.',
  help: {
    cost: 'The functions that it calls allocate a lot each time.',
    remedy: 'If the call has no side effect and its result can be shared, make it once and keep the result.',
  },
  goesByBytes: true,
  check({ source, node, when, costs }) {
    if (node.type !== T.CallExpression && node.type !== T.NewExpression) return undefined;
    if (
      !isOfModule(source, node.callee) ||
      /^(ExpressionStatement|AwaitExpression)$/.test(withWrappers(node).parent!.type)
    )
      return undefined;
    const isWritten = (argument: Node): boolean => {
      const reading = readValue(source, argument);
      // A module's object may be what the call works on.
      return reading !== undefined && isConstant(source, reading) && reading.value.kind !== 'opaque';
    };
    const count = costs.of(node)?.count ?? 0;
    if ((!when && count < 2) || !node.arguments.every(isWritten)) return undefined;
    if (node.arguments.length === 0 && !FACTORY_NAME.test(calleeName(node) ?? '')) return undefined;
    const cost = { count, bytes: costs.inCallees(node), optimizedAway: false };
    if (!costs.matters(cost)) return undefined;
    return {
      message: `\`${quoted(source, node)}\` has the same arguments ${when || 'each time'}, and allocates a lot. If its result is the same and nothing changes it, keep it in a constant.`,
      severity: 'info',
      cost,
      covers: [node],
    };
  },
};

/** An import, a function of the file's top level, or a member of an import. */
function isOfModule(source: IndexedFile, callee: Node): boolean {
  const node = unwrap(callee);
  const root = node.type === T.MemberExpression ? unwrap(node.object) : node;
  const variable = variableOf(source, root);
  return (
    variable !== undefined &&
    isTopLevel(source, variable) &&
    (root === node || moduleOf(source, variable) !== undefined)
  );
}
