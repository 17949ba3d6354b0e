// items.reduce((all, item) => [...all, item], [])   and   for (…) all = [...all, item]
// stream.on('data', (chunk) => { body = Buffer.concat([body, chunk]); });
import type { Variable } from '@typescript-eslint/scope-manager';
import { gatherChunks } from '../rewrite/chunks';
import { quoted } from '../rewrite/code';
import { addInPlace, exampleOf } from '../rewrite/in-place';
import { resultOf } from '../safety/accumulators';
import { globalPath, type IndexedFile, textOf, variableOf } from '../source/indexed-file';
import {
  calleeName,
  contains,
  isFunction,
  isLoop,
  type Node,
  receiverOf,
  T,
  type TSESTree,
  unwrap,
  withWrappers,
} from '../syntax/nodes';
import type { Report, Rule, RuleContext } from './rule';

export const rule: Rule = {
  name: 'accumulator-copy',
  summary: 'An accumulator is copied on each iteration.',
  help: {
    cost: 'Each iteration copies everything that was added before it, so the work is quadratic.',
    remedy: 'Add to the accumulator in place. For buffers, gather the chunks and call `Buffer.concat` once.',
  },
  inHandlers: true,
  check: (context) => checkBuffer(context) ?? (context.when ? checkCollection(context) : undefined),
};

function checkCollection({ source, node }: RuleContext): Report | undefined {
  for (const variable of copiedValues(source, node).flatMap((part) => variableOf(source, unwrap(part)) ?? [])) {
    const seed = reduceStart(source, node, variable) ?? loopStart(source, node, variable);
    // `concat` on a string copies nothing.
    if (!seed || (node.type === T.CallExpression && !/^(Array|Object)Expression$/.test(unwrap(seed).type))) continue;
    const copy = { node, variable, seed };
    return {
      message: `\`${variable.name}\` is copied on each iteration, so the work grows with the square of its size. Add to it in place${exampleOf(source, copy)}.`,
      severity: 'warning',
      rewrite: () => addInPlace(source, copy),
    };
  }
  return undefined;
}

/** What the expression copies while it adds something. Replacing named properties does not make an object grow. */
function copiedValues(source: IndexedFile, node: Node): Node[] {
  if (node.type === T.CallExpression) {
    const [first, ...rest] = node.arguments;
    if (calleeName(node) === 'concat' && receiverOf(node)) return [receiverOf(node)!];
    const isCopy = first?.type === T.ObjectExpression && globalPath(source, node.callee) === 'Object.assign';
    return isCopy ? rest : [];
  }
  if (node.type !== T.ArrayExpression && node.type !== T.ObjectExpression) return [];
  const parts: (Node | null)[] = node.type === T.ArrayExpression ? node.elements : node.properties;
  const growing = parts.filter((part) => part?.type !== T.Property || part.computed);
  return growing.length > 1 ? growing.flatMap((part) => (part?.type === T.SpreadElement ? [part.argument] : [])) : [];
}

/** The initial value, where the variable is the accumulator of a `reduce` whose callback returns `node`. */
function reduceStart(source: IndexedFile, node: Node, { defs: [definition] }: Variable): Node | undefined {
  const callback = definition!.node;
  if (!isFunction(callback) || callback.params[0] !== definition!.name) return undefined;
  const holder = callback.type === T.FunctionDeclaration ? callback : callback.parent;
  const [named] = source.scopes.getDeclaredVariables(holder);
  const call = [callback, ...(named?.references.map(({ identifier }) => identifier) ?? [])]
    .map(({ parent }) => parent)
    .find(isReduce);
  if (!call) return undefined;
  const user = resultOf(node).parent!;
  return user === callback || user.type === T.ReturnStatement ? (call.arguments[1] ?? call) : undefined;
}

/** The initial value, where `node` is assigned to the variable in a loop that the variable outlives. */
function loopStart(source: IndexedFile, node: Node, variable: Variable): Node | undefined {
  const assignment = resultOf(node).parent!;
  if (assignment.type !== T.AssignmentExpression || variableOf(source, assignment.left) !== variable) return undefined;
  const declared = variable.defs[0]!.node;
  for (let around: Node | undefined = assignment; around && !contains(around, declared); around = around.parent) {
    const isForEach = around.parent?.type === T.CallExpression && calleeName(around.parent) === 'forEach';
    if (isLoop(around) || (isFunction(around) && isForEach))
      return (declared.type === T.VariableDeclarator && declared.init) || declared;
    if (isFunction(around)) break;
  }
  return undefined;
}

function isReduce(node: Node): node is TSESTree.CallExpression {
  return node.type === T.CallExpression && /^reduce(Right)?$/.test(calleeName(node) ?? '');
}

/** A profile shows little of these bytes, which are outside V8's heap. So this is reported wherever it can run again. */
function checkBuffer({ source, node, when }: RuleContext): Report | undefined {
  if (node.type !== T.CallExpression || calleeName(node) !== 'concat') return undefined;
  const [receiver, list, assignment] = [receiverOf(node), node.arguments[0], withWrappers(node).parent!];
  if (!receiver || textOf(source, receiver) !== 'Buffer' || list?.type !== T.ArrayExpression) return undefined;
  if (assignment.type !== T.AssignmentExpression) return undefined;
  const target = assignment.left;
  if (!list.elements.some((part) => part && textOf(source, part) === textOf(source, target))) return undefined;
  if (!isRepeatedAssignment(source, assignment, target, when)) return undefined;
  const name = quoted(source, target);
  return {
    message: `\`Buffer.concat\` copies all of \`${name}\` for each chunk, so the work grows with the square of its size. Push the chunks onto an array, and join them once with \`Buffer.concat(chunks)\`.`,
    severity: 'warning',
    covers: [list],
    rewrite: (tools) => gatherChunks(source, assignment, list, tools),
  };
}

/** A loop or a function stands between the assignment and the place where its target is declared. */
function isRepeatedAssignment(source: IndexedFile, assignment: Node, target: Node, when: string): boolean {
  const declared = variableOf(source, target)?.defs[0]!.name;
  for (let around = assignment.parent; around && !(declared && contains(around, declared)); around = around.parent) {
    if (isLoop(around)) return true;
    // A property that a method adds to is often a parser's backlog, which stays short.
    if (isFunction(around)) return declared !== undefined || when !== '' || around.parent.type === T.CallExpression;
  }
  return false;
}
