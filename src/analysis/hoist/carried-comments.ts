// A comment that turns a rule off for a value goes where the value goes. Left behind, it would be unused, and the rule
// would report the constant. Where it cannot be told what the comment is about, the value stays.
import type { Refusal } from '../escape/refusal';
import type { Edit } from '../finding';
import { commentBefore, commentsBetween, type IndexedFile, textOf } from '../source/indexed-file';
import { removal } from '../source/statements';
import { contains, type Node, T, type TSESTree } from '../syntax/nodes';
import { applyEdits } from '../text/edits';
import { type Directive, directivesOf, type Region } from './directives';
import { sideOf } from './lint-rules';

/** The comments around a declaration, and the edits that take them from where they were. */
export interface Carried {
  above: string[];
  /** Right before the value. */
  inline: string[];
  trailing: string[];
  below: string[];
  edits: Edit[];
}

export const NO_COMMENTS: Carried = { above: [], inline: [], trailing: [], below: [], edits: [] };

/** Such a comment is about the expression right after it. */
const OF_EXPRESSION = /^\s*((istanbul|c8|v8) ignore next|prettier-ignore|[@#]__PURE__)/;
/** The other code on a longer line is not read. */
const MAX_LINE = 2000;

/** `to` is the offset of the declaration. The comments in `moving` go there anyway, with a whole statement. */
export function carriedComments(
  source: IndexedFile,
  node: Node,
  to: number,
  moving: TSESTree.Comment[] = [],
): Carried | Refusal {
  const carried: Carried = { above: [], inline: [], trailing: [], below: [], edits: [] };
  const before = commentBefore(source, node.range[0]);
  const isOutermost = node.parent!.range[0] < node.range[0];
  if (before?.loc.end.line === node.loc.start.line && OF_EXPRESSION.test(before.value)) {
    const isPure = before.value.includes('__PURE__');
    if (isPure ? isOutermost || node.parent!.type === T.MemberExpression : isOutermost) {
      carried.inline.push(textOf(source, before));
      carried.edits.push(removal(source, ...before.range));
    }
  }
  const { byLine, regions } = directivesOf(source);
  const lines = new Set([node.loc.start.line, node.loc.end.line]);
  for (const directive of new Set([...lines].flatMap((line) => byLine.get(line) ?? []))) {
    if (contains(node, directive.comment) || moving.includes(directive.comment)) continue;
    if (!carryLine(source, node, directive, carried)) return refusal(node, directive);
  }
  for (const region of regions) {
    const covers = (offset: number): boolean => region.comment.range[1] <= offset && offset <= region.end;
    if (covers(node.range[0]) && !covers(to) && !carryRegion(source, node, region, carried))
      return refusal(node, region);
  }
  return carried;
}

function refusal(at: Node, { comment }: Directive): Refusal {
  const [word] = /[@$\w][\w:-]*/.exec(comment.value)!;
  return { kind: 'comment', reason: `the \`${word}\` comment that covers it may also be meant for other code`, at };
}

function carryLine(source: IndexedFile, node: Node, directive: Directive, carried: Carried): boolean {
  const { comment, tool, rules, isCounted } = directive;
  const isTall = node.loc.start.line !== node.loc.end.line;
  // The constant is built as the file loads, so it is covered, and the statement that stays is as it was.
  if (tool === 'coverage') return !(isCounted && isTall);
  if (tool === 'format') return (carried.above.push(textOf(source, comment)), true);
  const start = node.range[0] - node.loc.start.column;
  const lineEnd = source.text.indexOf('\n', node.range[1]);
  const end = lineEnd < 0 ? source.text.length : lineEnd;
  if (node.range[0] - start + end - node.range[1] > MAX_LINE) return false;
  const rest = codeAround(source, node, start, end);
  const isAlone = !/[\w$]/.test(rest);
  const sides = (rules.length > 0 ? rules : ['']).map((rule) =>
    isAlone ? 'value' : sideOf(rule, textOf(source, node), rest),
  );
  if (sides.includes('unknown')) return false;
  const withRules = (side: string): string => {
    const kept = rules.filter((_, i) => sides[i] === side);
    if (kept.length === rules.length) return textOf(source, comment);
    const [from, to] = directive.list;
    const separator = source.text.slice(from, to).includes(',') ? ', ' : ' ';
    return source.text.slice(comment.range[0], from) + kept.join(separator) + source.text.slice(to, comment.range[1]);
  };
  if (sides.includes('value'))
    carried[comment.range[0] < node.range[0] ? 'above' : 'trailing'].push(withRules('value'));
  if (!sides.includes('rest')) carried.edits.push(removal(source, ...comment.range));
  else if (sides.some((side) => side !== 'rest'))
    carried.edits.push({ start: comment.range[0], end: comment.range[1], text: withRules('rest') });
  return true;
}

/** A pair of comments moves only where it is there for this value alone. */
function carryRegion(
  source: IndexedFile,
  node: Node,
  { comment, closing, rules, end }: Region,
  carried: Carried,
): boolean {
  const value = textOf(source, node);
  if (rules.length > 0 && rules.every((rule) => sideOf(rule, value, '') === 'rest')) return true;
  const rest = codeAround(source, node, comment.range[1], end);
  if (!closing || rules.length === 0 || !rules.every((rule) => sideOf(rule, value, rest) === 'value')) return false;
  carried.above.unshift(textOf(source, comment));
  carried.below.push(textOf(source, closing));
  carried.edits.push(removal(source, ...comment.range), removal(source, ...closing.range));
  return true;
}

/** The text in a range, without a node and without comments. */
function codeAround(source: IndexedFile, node: Node, start: number, end: number): string {
  const parts = [...commentsBetween(source, start, end).filter((comment) => !contains(node, comment)), node];
  const edits = parts.map(({ range }) => ({ start: range[0] - start, end: range[1] - start, text: ' ' }));
  return applyEdits(
    source.text.slice(start, end),
    edits.sort((a, b) => a.start - b.start),
  );
}
