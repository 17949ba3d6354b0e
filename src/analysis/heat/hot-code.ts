import type { Variable } from '@typescript-eslint/scope-manager';
import { addTo } from '../collections';
import { functionSearch } from '../source/callees';
import { globalPath, type IndexedFile } from '../source/indexed-file';
import { type Call, functionName, isFunction, memberName, type Node, T } from '../syntax/nodes';
import { SCHEMA_LIBRARY } from '../types/schema-libraries';

export type Heat = 'callback' | 'reached';

const ITERATING = new Set(
  'forEach map flatMap filter find findIndex findLast findLastIndex some every reduce reduceRight sort toSorted'.split(
    ' ',
  ),
);
const ROUTES = /^(get|post|put|patch|delete|all|use)$/;
const HANDLER_NAME = /^(GET|POST|PUT|PATCH|DELETE|handle(r|[A-Z].*)?|.*Handler|action|loader)$/;
const REQUEST = /^_?(req|request|ctx)$/;
const SECOND_ARGUMENT_ITERATES = new Set(['Array.from', 'Array.fromAsync', 'Object.groupBy', 'Map.groupBy']);

/** The functions and instance fields that run once per item: iteration callbacks, and whatever they or a loop call. */
export function hotOwners(source: IndexedFile): Map<Node, Heat> {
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

function componentVariables({ scopes, program, instanceBlock }: IndexedFile): Variable[] {
  const tops = scopes.scopes.filter(({ block }) => block === program || block === instanceBlock);
  return tops.flatMap(({ variables }) => variables).filter(({ defs }) => defs.length > 0);
}

/** The text has something that is costly even once per request: a schema, or a buffer that grows. */
export function mayHaveHandlers(text: string): boolean {
  return SCHEMA_LIBRARY.test(text) || text.includes('Buffer.concat');
}

/** A function around the node looks like one that a server calls for each request. */
export function isInHandler(node: Node): boolean {
  for (let around = node.parent; around; around = around.parent) {
    if (!isFunction(around)) continue;
    const [first] = around.params;
    const isRouted = around.parent.type === T.CallExpression && ROUTES.test(memberName(around.parent.callee) ?? '');
    if (
      isRouted ||
      HANDLER_NAME.test(functionName(around) ?? '') ||
      (first?.type === T.Identifier && REQUEST.test(first.name))
    )
      return true;
  }
  return false;
}

/** Whether a method of this name can take an iteration callback. */
export function mayIterate(name: string): boolean {
  return ITERATING.has(name) || /^(each|replace|replaceAll|from|fromAsync|groupBy)$/.test(name);
}

export function iterationCallback(source: IndexedFile, call: Call): Node | undefined {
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
