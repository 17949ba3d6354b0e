// if (line.match(/^todo/)) …   becomes   if (/^todo/.test(line)) …
import type { Refusal } from '../escape/refusal';
import { between, quoted, replacing } from '../rewrite/code';
import { checkMethodName, checkStringReceiver, isMethodCall, isTested, type MethodCall } from '../rewrite/receivers';
import type { Rewritten } from '../rewrite/rewrite';
import { firstEffect } from '../safety/effects';
import { type IndexedFile, textOf } from '../source/indexed-file';
import { calleeName, type Node, T } from '../syntax/nodes';
import { regexOf } from '../values/read';
import type { Rule } from './rule';

export const rule: Rule = {
  name: 'match-as-test',
  summary: 'A regex match is used only as a boolean.',
  help: {
    cost: '`match` and `exec` build a result that is never read.',
    remedy: "Call the regex's `test`.",
  },
  goesByBytes: true,
  check({ source, node, costs }) {
    if (!isMethodCall(node, /^(match|exec)$/) || node.arguments.length !== 1) return undefined;
    const whole = comparedWithNull(node) ?? (isTested(node) ? node : undefined);
    const [pattern] = node.arguments as [Node];
    const cost = whole && costs.ofBuiltin(node);
    if (!costs.matters(cost)) return undefined;
    if (calleeName(node) === 'exec') {
      const message = `\`exec\` makes an array of groups, and the result is only used as a boolean. \`${quoted(source, node.callee.object)}.test(${quoted(source, pattern)})\` makes none.`;
      return {
        message,
        severity: 'info',
        cost,
        rewrite: () => checkMethodName(source, node) ?? execAsTest(node, whole!),
      };
    }
    const example = `${quoted(source, pattern)}.test(${quoted(source, node.callee.object)})`;
    return {
      message: `\`match\` makes an array of groups, and the result is only used as a boolean. \`${example}\` makes none.`,
      severity: 'info',
      cost,
      rewrite: () => asTest(source, node, pattern, whole!),
    };
  },
};

function comparedWithNull(call: Node): Node | undefined {
  const parent = call.parent!;
  if (parent.type !== T.BinaryExpression || !/^[=!]==?$/.test(parent.operator)) return undefined;
  const other = parent.left === call ? parent.right : parent.left;
  return other.type === T.Literal && other.raw === 'null' ? parent : undefined;
}

function negationOf(whole: Node): string {
  return whole.type === T.BinaryExpression && whole.operator.startsWith('=') ? '!' : '';
}

/** The two calls differ only in their result. */
function execAsTest(call: MethodCall, whole: Node): Rewritten {
  const edits = [
    between(whole.range[0], call.range[0], negationOf(whole)),
    replacing(call.callee.property, 'test'),
    between(call.range[1], whole.range[1], ''),
  ];
  return { title: 'Use test() instead of exec()', edits };
}

function asTest(source: IndexedFile, call: MethodCall, pattern: Node, whole: Node): Rewritten | Refusal {
  const refusal = checkStringReceiver(source, call);
  if (refusal) return refusal;
  const flags = regexOf(source, pattern)?.flags;
  const isLiteral = pattern.type === T.Literal;
  if (flags === undefined || (!isLiteral && pattern.type !== T.Identifier))
    return { kind: 'state', reason: 'the pattern may be a string, or have a `g` flag', at: pattern };
  // With `g`, `match` goes on to the last match, and `test` on a shared regex starts where it stopped.
  if (flags.includes('g') && (!isLiteral || source.readsLastMatch))
    return { kind: 'state', reason: 'its `g` flag makes `test` depend on `lastIndex`', at: pattern };
  const text = call.callee.object;
  if (!isLiteral && flags.includes('y') && firstEffect(source, text))
    return { kind: 'state', reason: 'its `y` flag makes it keep its position', at: pattern };
  const from = pattern.range[1] - (isLiteral ? flags.length : 0);
  const closing = `${isLiteral ? flags.replace('g', '') : ''}.test(${textOf(source, text)})`;
  // The pattern stays where it is, so that its own cost is still known.
  return {
    title: 'Use test() instead of match()',
    edits: [between(whole.range[0], pattern.range[0], negationOf(whole)), between(from, whole.range[1], closing)],
  };
}
