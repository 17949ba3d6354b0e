// for (const verb of verbs) n += { get: 1, put: 2 }[verb];   becomes   n += VERB_TABLE[verb];
import type { IndexedFile } from '../source/indexed-file';
import { type Node, T, withWrappers } from '../syntax/nodes';
import { type Constant, isContainer } from '../types/constant';
import { constantReport, type Rule } from './rule';

/** V8 copies a flat literal as one block, and this many properties fit in 64 bytes. */
const FEW = 5;
const HANDS_ON = new Set([T.CallExpression, T.SpreadElement, T.ReturnStatement, T.AssignmentExpression]);

export const rule: Rule = {
  name: 'constant-object',
  summary: 'A constant object is built repeatedly.',
  help: {
    cost: 'Each evaluation makes a new object with the same properties, unless V8 optimizes it away.',
    remedy: 'Build it once, in a `const` outside the hot code. That is safe where nothing changes the object.',
  },
  check(context) {
    const { source, constant, node, reading } = context;
    if (constant?.kind !== 'object' || constant.items.length === 0) return undefined;
    const whole = withWrappers(node);
    const isSmall = !reading!.works && sizeOf(constant) <= FEW;
    // A fallback seldom runs, and a small record is easiest to read where it is passed.
    const isCheap = isSmall && (isFallback(whole) || (!constant.items.some(isContainer) && isRecord(source, whole)));
    return constantReport(context, 'object', isCheap ? 'info' : 'warning');
  },
};

function sizeOf(value: Constant): number {
  return 'items' in value ? value.items.reduce((sum, item) => sum + 1 + sizeOf(item), 0) : 0;
}

function isFallback({ parent }: Node): boolean {
  return parent!.type === T.AssignmentPattern || parent!.type === T.LogicalExpression;
}

function isRecord(source: IndexedFile, node: Node): boolean {
  const isPassed = ({ parent }: Node): boolean => HANDS_ON.has(parent!.type);
  if (node.parent!.type !== T.VariableDeclarator) return isPassed(node);
  const references = source.scopes.getDeclaredVariables(node.parent!).flatMap((variable) => variable.references);
  return references.every(({ init, identifier }) => init || isPassed(identifier));
}
