// Coverage has no counter after a call, so the code after a call that threw is counted as if it had run. This module
// finds the calls that may have thrown. It starts from the `throw` statements and `catch` blocks that ran, and follows
// calls by name.
import type { AnyNode } from 'acorn';
import type { Evaluation, FunctionCounts } from './flow';
import { calleeOf, isCall, isClass, isFunction, lastName, parentOf, shortName } from '../../syntax';
import { nameOf } from './units';

const CAN_THROW =
  /^(Call|New|Member|Await|Yield|TaggedTemplate)Expression$|^(Array|Object)Pattern$|^SpreadElement$|^ForOfStatement$/;

/** Built-ins that programs expect to throw. */
const FALLIBLE = /^(parse|BigInt|URL|RegExp|Function|decodeURI(Component)?|atob|structuredClone|stringify|\w+Sync)$/;

/** Clears `exact` on every evaluation that an exception, or the program's end, may have skipped. */
export function markUnwound(flows: FunctionCounts[]): void {
  const throwers = findThrowers(flows);
  const suspects = findSuspects(flows, throwers);
  for (const flow of flows) {
    const lost = new Uint8Array(flow.evaluations.length).fill(suspects.has(flow) ? 1 : 0);
    for (const { from, to } of flow.losses) lost.fill(1, from, to);
    let lastRisk = -1;
    flow.evaluations.forEach((evaluation, at) => {
      if (lastRisk >= evaluation.since) evaluation.exact = false;
      if (evaluation.count === 0) return;
      if ((lost[at] && canThrow(evaluation.node)) || callsOneOf(evaluation, throwers)) lastRisk = at;
    });
  }
}

/** In `a[i] = {}`, the store comes after the value has been made. */
function canThrow(node: AnyNode): boolean {
  if (node.type === 'AssignmentExpression') return node.left.type === 'MemberExpression';
  const parent = parentOf(node);
  const isStore = parent?.type === 'AssignmentExpression' && parent.operator === '=' && parent.left === node;
  return CAN_THROW.test(node.type) && !(isStore && node.type === 'MemberExpression');
}

/** The names of functions that exited through a `throw` or `process.exit()`, and of their callers. */
function findThrowers(flows: FunctionCounts[]): Set<string> {
  const names = new Set(['exit']);
  const callers = new Map<string, Set<FunctionCounts>>();
  for (const flow of flows) {
    flow.evaluations.forEach(({ node, count }, at) => {
      if (count === 0 || flow.guarded.has(at)) return;
      if (node.type === 'ThrowStatement') namesOf(flow).forEach((name) => names.add(name));
      if (isCall(node)) addTo(callers, lastName(calleeOf(node)), flow);
    });
  }
  if (catchesFromAnywhere(flows)) for (const name of callers.keys()) if (FALLIBLE.test(name)) names.add(name);
  // A Set's iterator also visits what is added on the way.
  for (const name of names) for (const flow of callers.get(name) ?? []) namesOf(flow).forEach((own) => names.add(own));
  return names;
}

/** Whether there were more catches than `throw`s, and a `try` that caught something calls an unidentified function. */
function catchesFromAnywhere(flows: FunctionCounts[]): boolean {
  if (flows.reduce((sum, { catches, throws }) => sum + catches - throws, 0) <= 0) return false;
  const known = new Set([...flows.flatMap(namesOf), 'require']);
  const isUnknown = ({ node, count }: Evaluation): boolean => {
    if (count === 0 || !isCall(node)) return false;
    const callee = calleeOf(node);
    const name = lastName(callee);
    return (
      name === '' || (callee.type === 'Identifier' && !known.has(name) && !(name in globalThis) && !FALLIBLE.test(name))
    );
  };
  return flows.some(({ losses, evaluations }) =>
    losses.some(({ from, to, caught }) => caught && evaluations.slice(from, to).some(isUnknown)),
  );
}

/**
 * Functions called from a `try` that caught an error no known `throw` explains. A built-in may have thrown anywhere in
 * them.
 */
function findSuspects(flows: FunctionCounts[], throwers: Set<string>): Set<FunctionCounts> {
  const byName = new Map<string, Set<FunctionCounts>>();
  for (const flow of flows) for (const name of namesOf(flow)) addTo(byName, name, flow);
  const suspects = new Set<FunctionCounts>();
  const suspectCallees = (evaluations: Evaluation[]): void => {
    for (const { node, count } of evaluations) {
      if (count > 0 && isCall(node)) byName.get(lastName(calleeOf(node)))?.forEach((flow) => suspects.add(flow));
    }
  };
  for (const flow of flows) {
    for (const { from, to, caught } of flow.losses) {
      const tried = flow.evaluations.slice(from, to);
      if (!caught || tried.some((evaluation) => callsOneOf(evaluation, throwers))) continue;
      suspectCallees(tried);
      // Callbacks that were handed to this function.
      for (const name of namesOf(flow)) {
        for (const other of byName.get(name) ?? []) if (other.unit.name !== flow.unit.name) suspects.add(other);
      }
    }
  }
  for (const flow of suspects) suspectCallees(flow.evaluations);
  return suspects;
}

/** The names whose call may run this unit: its own, its class's, and that of a function it is passed to. */
function namesOf({ unit }: FunctionCounts): string[] {
  if (!isFunction(unit.node)) return isClass(unit.node) ? [nameOf(unit.node)] : [];
  const parent = parentOf(unit.node);
  const receiver = parent && isCall(parent) ? lastName(calleeOf(parent)) : '';
  return [unit.name, shortName(unit.name), receiver].filter((name) => name !== '');
}

function callsOneOf({ node, count }: Evaluation, names: Set<string>): boolean {
  return count > 0 && isCall(node) && names.has(lastName(calleeOf(node)));
}

function addTo(map: Map<string, Set<FunctionCounts>>, name: string, flow: FunctionCounts): void {
  map.set(name, (map.get(name) ?? new Set<FunctionCounts>()).add(flow));
}
