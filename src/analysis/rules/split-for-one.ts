// line.split(',')[0]   becomes   firstPart(line, ',')
// A limit, as in `split(',', 1)`, is slower than no limit for a string that V8 has cached. So only a regex gets one.
import type { Refusal } from '../escape/refusal';
import { noName } from '../hoist/refusals';
import { between, quoted } from '../rewrite/code';
import { asArgument, checkMethodName, indexedBy, isMethodCall, isString, type MethodCall } from '../rewrite/receivers';
import type { Rewritten, Tools } from '../rewrite/rewrite';
import type { Room } from '../rewrite/room';
import { type IndexedFile, textOf } from '../source/indexed-file';
import { isWriteTarget, type Node, T } from '../syntax/nodes';
import { isChecked } from '../types/checked';
import { readValue, regexOf } from '../values/read';
import type { Rule } from './rule';

/** Searching past more pieces than this is slower than V8's cached `split`, on Node 24. */
const MOST_SKIPPED = 2;

export const rule: Rule = {
  name: 'split-for-one',
  summary: 'A string is split only to take one piece.',
  help: {
    cost: '`split` makes an array and every other piece too.',
    remedy: 'Take only that piece, with `indexOf` and `slice` or with a limit for `split`.',
  },
  goesByBytes: true,
  check({ source, node, costs }) {
    if (!isMethodCall(node, /^split$/) || node.arguments.length !== 1) return undefined;
    const { member, index = 0 } = indexedBy(node) ?? {};
    const cost = member && !isWriteTarget(member) ? costs.ofBuiltin(node) : undefined;
    if (!costs.matters(cost)) return undefined;
    const [text, separator] = [node.callee.object, node.arguments[0]!].map((part) => quoted(source, part));
    const isPattern = regexOf(source, node.arguments[0]!) !== undefined;
    const remedy = isPattern
      ? `Stop after it: \`split(${separator}, ${index + 1})\``
      : `Find it with \`indexOf(${separator})\` and \`slice\``;
    return {
      message: `\`split\` makes every piece of \`${text}\`, and only one is used. ${remedy}.`,
      severity: 'info',
      cost,
      at: member,
      rewrite: (tools) => checkMethodName(source, node) ?? takeOne(source, node, member!, index, tools),
    };
  },
};

function takeOne(source: IndexedFile, call: MethodCall, whole: Node, index: number, tools: Tools): Rewritten | Refusal {
  const [separator] = call.arguments as [Node];
  const reading = readValue(source, separator);
  const value = reading?.value;
  if (value?.kind === 'regex' && separator.type === T.Literal && !source.readsLastMatch)
    return {
      title: 'Stop split() after that piece',
      edits: [
        between(call.callee.range[1], separator.range[0], '('),
        between(separator.range[1], call.range[1], `, ${index + 1})`),
      ],
    };
  if (value?.kind !== 'primitive' || typeof value.value !== 'string' || value.value === '')
    return { kind: 'state', reason: 'the separator is not known to be a non-empty string', at: separator };
  if (index > MOST_SKIPPED) return { kind: 'speed', reason: 'searching for a late piece can be slower', at: whole };
  if (isChecked(source) && !isString(source, call.callee.object))
    return {
      kind: 'types',
      reason: 'the text may have the type `any`, which its piece would lose',
      at: call.callee.object,
    };
  const room = tools.roomFor(call);
  if ('reason' in room) return room;
  const write = (name: string): string => helperText(source, room, name, index === 0);
  const [usual, words] = index === 0 ? ['firstPart', 'first part'] : ['partAt', 'part at'];
  const isThere = room.hasHelper(usual, write(usual));
  const name = isThere ? usual : room.name(words, 'variable', [words, `text ${words}`]);
  if (!name) return noName(call);
  const closing = `, ${textOf(source, separator)}${index === 0 ? '' : `, ${index}`})`;
  return {
    title: `Take only that piece, with ${name}()`,
    edits: asArgument(whole, call.callee.object, `${name}(`, whole.range[1], closing),
    ...(!isThere && room.declare(name, write(name))),
  };
}

/** Its types are those of the expression that it replaces. */
function helperText(source: IndexedFile, { code }: Room, name: string, isFirst: boolean): string {
  const { isTypeScript, project } = source;
  const parameters = Object.entries({ text: 'string', separator: 'string', ...(!isFirst && { index: 'number' }) });
  const result = project?.checksIndexes ? 'string | undefined' : 'string';
  const list = parameters.map(([parameter, type]) => (isTypeScript ? `${parameter}: ${type}` : parameter)).join(', ');
  const tags = parameters.map(([parameter, type]) => code`\n * @param {${type}} ${parameter}`).join('');
  const jsdoc = isChecked(source) && !isTypeScript ? code`/**${tags}\n * @returns {${result}}\n */\n` : '';
  const head = code`${jsdoc}function ${name}(${list})${isTypeScript ? `: ${result}` : ''} {`;
  if (isFirst)
    return code`${head}\n\tconst end = text.indexOf(separator);\n\treturn end < 0 ? text : text.slice(0, end);\n}`;
  const never = isTypeScript ? 'undefined as never' : '/** @type {never} */ (undefined)';
  const none = isChecked(source) && !project?.checksIndexes ? never : 'undefined';
  return code`${head}
\tlet start = 0;
\tfor (let skipped = 0; skipped < index; skipped++) {
\t\tconst found = text.indexOf(separator, start);
\t\tif (found < 0) return ${none};
\t\tstart = found + separator.length;
\t}
\tconst end = text.indexOf(separator, start);
\treturn end < 0 ? text.slice(start) : text.slice(start, end);
}`;
}
