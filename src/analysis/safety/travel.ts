// A function that is serialized, or that a test runner moves above the module, cannot see a module constant.
import type { Variable } from '@typescript-eslint/scope-manager';
import { addTo, firstIndex } from '../collections';
import type { Refusal } from '../escape/refusal';
import { functionSearch } from '../source/callees';
import { globalPath, type IndexedFile, variableOf } from '../source/indexed-file';
import {
  type Call,
  calleeName,
  contains,
  functionName,
  isFunction,
  type Node,
  ownerOf,
  receiverOf,
  T,
} from '../syntax/nodes';
import {
  CUTTING_DIRECTIVES,
  DATABASE_GLOBALS,
  SENDING_CALLS,
  SENDING_CALLS_NEAR,
  SENDING_KEYS,
  SENDING_KEYS_NEAR,
} from './senders';

const LIFTERS = new Set(['mock', 'doMock', 'unstable_mockModule', 'hoisted']);

export function travelCheck(source: IndexedFile): (node: Node) => Refusal | undefined {
  const travellers = new Map<Node, Refusal>();
  const mark = (found: Node, at: Node): unknown =>
    travellers.set(found, {
      kind: 'travel',
      reason: 'its function may be serialized and run without this module',
      at,
    });
  const sendWith = (search: (at: Node) => Node[]) => (at: Node) => search(at).forEach((found) => mark(found, at));
  const send = sendWith(functionSearch(source, { argumentsFor: argumentSearch(source) }));
  const sendAll = sendWith(functionSearch(source, { argumentsFor: argumentSearch(source), opensObjects: true }));
  const near = (table: [RegExp, Set<string>][]): string[] =>
    table.flatMap(([sign, names]) => (sign.test(source.text) ? [...names] : []));
  const senders = new Set([...SENDING_CALLS, ...near(SENDING_CALLS_NEAR)]);

  for (const { node } of source.calls) {
    const name = calleeName(node) ?? '';
    const receiver = receiverOf(node);
    if (LIFTERS.has(name) && receiver) markLifted(source, node, travellers);
    else if (receiver && (name === 'toString' || name === 'join' || isMapToString(source, node))) send(receiver);
    else if (name === 'String' || isBorrowedToString(name, receiver)) node.arguments.forEach(send);
    else if (senders.has(name) || senders.has(importedName(source, node.callee))) node.arguments.forEach(sendAll);
  }
  for (const key of [...SENDING_KEYS, ...near(SENDING_KEYS_NEAR)]) source.members.get(key)?.forEach(sendAll);
  for (const { identifier } of source.scopes.globalScope!.through) {
    const owner = DATABASE_GLOBALS.has(identifier.name) ? functionsAround(identifier) : [];
    for (const around of owner) mark(around, identifier);
  }
  for (const marker of source.members.get('__workletClass') ?? []) mark(marker.parent!.parent!, marker);
  for (const marker of source.members.get('__workletContextObject') ?? []) mark(marker.parent!.parent!, marker);
  source.stringified.forEach(send);
  for (const at of source.directives) {
    if (CUTTING_DIRECTIVES.has(at.directive!))
      travellers.set(at.parent, { kind: 'travel', reason: 'a worklet runs without this module', at });
  }

  return (node) => {
    for (let around = node.parent; around && travellers.size > 0; around = around.parent) {
      if (travellers.has(around)) return travellers.get(around);
    }
    return undefined;
  };
}

/** `runOnUI` for `import { runOnUI as onUI }`. */
function importedName(source: IndexedFile, callee: Node): string {
  const specifier = variableOf(source, callee)?.defs[0]!.node;
  return specifier?.type === T.ImportSpecifier && specifier.imported.type === T.Identifier
    ? specifier.imported.name
    : '';
}

/** The nearest function around a node, and those in which that is a callback. */
function functionsAround(node: Node): Node[] {
  const owner = ownerOf(node);
  if (!isFunction(owner)) return [];
  const isInner = owner.type === T.FunctionDeclaration || owner.parent.type === T.CallExpression;
  return [owner, ...(isInner ? functionsAround(owner) : [])];
}

function isMapToString(source: IndexedFile, { arguments: [callback] }: Call): boolean {
  return callback !== undefined && globalPath(source, callback) === 'String';
}

function isBorrowedToString(name: string, receiver: Node | undefined): boolean {
  return (
    name === 'call' &&
    receiver?.type === T.MemberExpression &&
    receiver.property.type === T.Identifier &&
    receiver.property.name === 'toString'
  );
}

/** The factory runs before the module's first statement, and so does all that it calls. */
function markLifted(source: IndexedFile, at: Call, travellers: Map<Node, Refusal>): void {
  const search = functionSearch(source);
  const pending = at.arguments.flatMap(search);
  for (const lifted of pending) {
    if (travellers.has(lifted)) continue;
    travellers.set(lifted, { kind: 'travel', reason: 'a mock factory runs before the rest of this module', at });
    const { calls } = source;
    for (
      let i = firstIndex(calls, ({ node }) => node.range[0] >= lifted.range[0]);
      calls[i] && contains(lifted, calls[i]!.node);
      i++
    ) {
      const { callee, arguments: given } = calls[i]!.node;
      pending.push(...[callee, ...given].flatMap(search));
    }
  }
}

/** What this file passes for a parameter, so that `run(task)` is seen through to a `task.toString()` inside `run`. */
function argumentSearch(source: IndexedFile): (parameter: Variable) => Node[] {
  const callsByName = new Map<string | undefined, Call[]>();
  for (const { node } of source.calls) if (node.arguments.length > 0) addTo(callsByName, calleeName(node), node);
  const given = new Set<string>();
  return ({ defs: [definition] }) => {
    const owner = definition?.node;
    if (!owner || !isFunction(owner)) return [];
    // A callback's parameter may be an element of the array whose method it is passed to.
    const list = owner.parent.type === T.CallExpression ? receiverOf(owner.parent) : undefined;
    if (list) return [list];
    const index = owner.params.findIndex((parameter) => contains(parameter, definition.name));
    const name = functionName(owner);
    if (name === undefined || given.has(`${index} ${name}`)) return [];
    given.add(`${index} ${name}`);
    return (callsByName.get(name) ?? []).flatMap((call) => call.arguments.slice(index, index + 1));
  };
}
