import type { Variable } from '@typescript-eslint/scope-manager';
import { functionSearch } from './callees';
import { addTo } from './collections';
import { globalPath, type Source } from './source';
import { type Call, isFunction, memberName, type Node, T } from './syntax';

export type Heat = 'callback' | 'reached';

const ITERATING = new Set(
  'forEach map flatMap filter find findIndex findLast findLastIndex some every reduce reduceRight sort toSorted'.split(
    ' ',
  ),
);
const SECOND_ARGUMENT_ITERATES = new Set(['Array.from', 'Array.fromAsync', 'Object.groupBy', 'Map.groupBy']);

/** The functions and instance fields that run once an item: iteration callbacks, and all that they or a loop call. */
export function hotOwners(source: Source): Map<Node, Heat> {
  const hot = new Map<Node, Heat>();
  const search = functionSearch(source);
  const mark = (expression: Node, heat: Heat): void => {
    for (const owner of search(expression).flatMap(partsRun)) if (!hot.has(owner)) hot.set(owner, heat);
  };
  const reach = (call: Call): void => {
    mark(call.callee, 'reached');
    for (const argument of call.arguments) if (isFunction(argument)) mark(argument, 'reached');
  };

  const callsOf = new Map<Node, Call[]>();
  for (const { node, owner } of source.calls) {
    addTo(callsOf, owner, node);
    const callback = iterationCallback(source, node);
    if (callback) mark(callback, 'callback');
  }
  for (const { node, inLoop } of source.calls) if (inLoop) reach(node);
  const inLists = source.component?.calledInLists;
  for (const { name, defs } of inLists?.size ? componentVariables(source) : []) {
    const declaration = defs[0]!.node;
    const value = declaration.type === T.VariableDeclarator ? declaration.init : declaration;
    if (value && inLists!.has(name)) mark(value, 'reached');
  }
  // Vue's markup also calls the `methods` of a component's options.
  for (const name of inLists ?? []) for (const method of source.members.get(name) ?? []) mark(method, 'reached');
  // A Map's iterator also visits the entries added on the way.
  for (const owner of hot.keys()) callsOf.get(owner)?.forEach(reach);
  return hot;
}

function componentVariables({ scopes, program, instanceBlock }: Source): Variable[] {
  const tops = scopes.scopes.filter(({ block }) => block === program || block === instanceBlock);
  return tops.flatMap(({ variables }) => variables).filter(({ defs }) => defs.length > 0);
}

/** Whether a method of this name can take an iteration callback. */
export function mayIterate(name: string): boolean {
  return ITERATING.has(name) || /^(each|replace|replaceAll|from|fromAsync|groupBy)$/.test(name);
}

export function iterationCallback(source: Source, call: Call): Node | undefined {
  const name = memberName(call.callee) ?? '';
  if (!mayIterate(name)) return undefined;
  const [first, second] = call.arguments;
  // The second form is that of libraries: `_.map(items, (item) => …)`.
  if (ITERATING.has(name) || name === 'each') return second && isFunction(second) ? second : first;
  const repeats =
    name === 'replace' || name === 'replaceAll' || SECOND_ARGUMENT_ITERATES.has(globalPath(source, call.callee) ?? '');
  return repeats ? second : undefined;
}

function partsRun(callee: Node): Node[] {
  if (callee.type !== T.ClassDeclaration && callee.type !== T.ClassExpression) return [callee];
  return callee.body.body.flatMap((member): Node[] => {
    if (member.type === T.MethodDefinition && member.kind === 'constructor') return [member.value];
    return member.type === T.PropertyDefinition ? [member] : [];
  });
}
