// stream.on('data', (chunk) => { body = Buffer.concat([body, chunk]); });
// The bytes are outside V8's heap, so a profile shows little of them. It is reported wherever it can run again.
import { gatherChunks } from '../rewrite/chunks';
import { quoted } from '../rewrite/code';
import { type IndexedFile, textOf, variableOf } from '../source/indexed-file';
import { calleeName, contains, isFunction, isLoop, type Node, receiverOf, T, withWrappers } from '../syntax/nodes';
import type { Rule } from './rule';

export const bufferConcat: Rule = {
  name: 'accumulator-copy',
  inHandlers: true,
  check({ source, node, when }) {
    if (node.type !== T.CallExpression || calleeName(node) !== 'concat') return undefined;
    const [receiver, list, assignment] = [receiverOf(node), node.arguments[0], withWrappers(node).parent!];
    if (!receiver || textOf(source, receiver) !== 'Buffer' || list?.type !== T.ArrayExpression) return undefined;
    if (assignment.type !== T.AssignmentExpression) return undefined;
    const target = assignment.left;
    if (!list.elements.some((part) => part && textOf(source, part) === textOf(source, target))) return undefined;
    if (!repeats(source, assignment, target, when)) return undefined;
    const name = quoted(source, target);
    return {
      message: `\`Buffer.concat\` copies all of \`${name}\` for each chunk, so the work grows with the square of its size. Push the chunks onto an array, and join them once with \`Buffer.concat(chunks)\`.`,
      severity: 'warning',
      covers: [list],
      rewrite: (tools) => gatherChunks(source, assignment, list, tools),
    };
  },
};

/** A loop or a function stands between the assignment and the place where its target is declared. */
function repeats(source: IndexedFile, assignment: Node, target: Node, when: string): boolean {
  const declared = variableOf(source, target)?.defs[0]!.name;
  for (let around = assignment.parent; around && !(declared && contains(around, declared)); around = around.parent) {
    if (isLoop(around)) return true;
    // A property that a method adds to is often a parser's backlog, which stays short.
    if (isFunction(around)) return declared !== undefined || when !== '' || around.parent.type === T.CallExpression;
  }
  return false;
}
