// A sampled stack names the calling function, but not the line. This module finds the line if only one can have made
// the call.
import { isBuiltin } from 'node:module';
import type { AnyNode } from 'acorn';
import type { FunctionCounts } from '../counts/flow';
import type { Bindings } from '../model/bindings';
import type { Origin } from './origin';
import { calleeOf, isCall, lastName, parentOf, shortName, type CallNode } from '../../syntax';

export interface Caller {
  flow: FunctionCounts;
  origin: Origin;
  bindings: Bindings;
}

export interface Callee {
  name: string;
  /** The package that it is in, where that is not the caller's own. */
  foreignPackage: string | null;
  /** The names of the caller's other callees, except those that may have been inlined and made this call. */
  siblings: string[];
}

const PLAIN_METHOD = [Array, String, Object, Map, Set, RegExp, Number, Promise, Date].flatMap(({ prototype }) =>
  Object.getOwnPropertyNames(prototype),
);
const NEVER_LEADS_ELSEWHERE = new Set([
  ...PLAIN_METHOD,
  'Math',
  'JSON',
  'Object',
  'Array',
  'Number',
  'String',
  'Map',
  'Set',
  'Date',
  'Promise',
  'Error',
]);
const MOST_ALIASES = 5;

/** Returns a function that gives the line of `caller` on which a callee was called. */
export function callLineFinder({ flow, origin, bindings }: Caller): (callee: Callee) => number | undefined {
  const calls = flow.evaluations.flatMap(({ node, count }) => {
    if (count === 0 || !isCall(node)) return [];
    const line = lineOfCall(node, flow, origin);
    return line === undefined ? [] : [{ node, name: lastName(calleeOf(node)), line }];
  });
  return ({ name, foreignPackage, siblings }) => {
    const named = calls.filter((call) => call.name === shortName(name));
    const imported =
      foreignPackage === null
        ? []
        : calls.filter(({ node }) => importedFrom(calleeOf(node), bindings) === foreignPackage);
    const open =
      foreignPackage === null ? [] : calls.filter(({ node }) => mayLeaveFile(node, bindings, foreignPackage));
    // A function that a library exports is often called by a name other than its own.
    const taken = new Set(siblings.map(shortName));
    const left = (found: typeof calls): typeof calls => found.filter((call) => !taken.has(call.name));
    const likeliest =
      [named.filter((call) => imported.includes(call)), named, left(imported), imported, left(open), open].find(
        (found) => found.length > 0,
      ) ?? [];
    return likeliest.every(({ line }) => line === likeliest[0]?.line) ? likeliest[0]?.line : undefined;
  };
}

/** The line of a call or of a getter's use, unless a source map leads to another file than the function's own. */
export function lineOfCall(call: AnyNode, { unit }: FunctionCounts, origin: Origin): number | undefined {
  const callee = isCall(call) ? call.callee : call;
  const place = origin.placeOf(callee.type === 'MemberExpression' ? callee.property.start : call.start);
  const file = origin.placeOf(unit.start)?.file;
  return !file || place?.file === file ? place?.line : undefined;
}

function mayLeaveFile(call: CallNode, bindings: Bindings, target: string): boolean {
  const callee = calleeOf(call);
  if (bindings.constructorOf(callee) || (importedFrom(callee, bindings) ?? target) !== target) return false;
  const root = rootOf(callee);
  if (bindings.isGlobal(root)) return target === 'node' && !NEVER_LEADS_ELSEWHERE.has(lastName(root));
  return !NEVER_LEADS_ELSEWHERE.has(lastName(callee));
}

/** The package whose export `node` was reached from, as for `parse` in `new (require('x').Parser)().parse`. */
function importedFrom(node: AnyNode, bindings: Bindings, aliases = MOST_ALIASES): string | undefined {
  const root = rootOf(node);
  const holder = parentOf(root);
  if (lastName(root) === 'require') {
    // The loading itself is Node's work.
    return root === node || holder?.type !== 'CallExpression' ? 'node' : packageNamed(holder.arguments[0]);
  }
  const definition = bindings.variableOf(root)?.defs[0];
  if (definition?.type === 'ImportBinding') return packageNamed(definition.parent.source as AnyNode);
  const value = definition?.type === 'Variable' ? (definition.node.init as AnyNode | null | undefined) : undefined;
  return value && aliases > 0 ? importedFrom(value, bindings, aliases - 1) : undefined;
}

function rootOf(node: AnyNode): AnyNode {
  if (node.type === 'MemberExpression') return rootOf(node.object);
  if (node.type === 'AwaitExpression') return rootOf(node.argument);
  if (node.type !== 'CallExpression' && node.type !== 'NewExpression') return node;
  const isInterop = /^__(import\w+|toESM)$/.test(lastName(node.callee));
  return rootOf((isInterop ? node.arguments[0] : undefined) ?? calleeOf(node));
}

function packageNamed(specifier: AnyNode | undefined): string | undefined {
  const name = specifier ? lastName(specifier) : '';
  return isBuiltin(name) ? 'node' : /^(@[^/]+\/)?[^./][^/]*/.exec(name)?.[0];
}
