// A function that is sent elsewhere as text, or that a test runner lifts above the module, cannot see a module constant.
import type { Variable } from '@typescript-eslint/scope-manager';
import { functionSearch } from '../callees';
import { addTo, firstIndex } from '../collections';
import { globalPath, type Source } from '../source';
import { type Call, calleeName, contains, functionName, isFunction, type Node, receiverOf, T } from '../syntax';
import type { Refusal } from './refusal';

const SENDERS = new Set(
  (
    'evaluate evaluateAll evaluateHandle evaluateOnNewDocument $eval $$eval waitForFunction addInitScript execute ' +
    'executeAsync executeScript executeAsyncScript runOnUI useAnimatedStyle useDerivedValue useWorker serialize exec String'
  ).split(' '),
);
const LIFTERS = new Set(['mock', 'doMock', 'unstable_mockModule', 'hoisted']);

export function travelCheck(source: Source): (node: Node) => Refusal | undefined {
  const travellers = new Map<Node, Refusal>();
  const search = functionSearch(source, argumentSearch(source));
  const send = (at: Node): void => {
    for (const found of search(at)) {
      travellers.set(found, {
        kind: 'travel',
        reason: 'its function may be turned into text and run without this module',
        at,
      });
    }
  };

  for (const { node } of source.calls) {
    const name = calleeName(node) ?? '';
    const receiver = receiverOf(node);
    if (LIFTERS.has(name) && receiver) markLifted(source, node, travellers);
    else if (receiver && (name === 'toString' || name === 'join' || isMapToString(source, node))) send(receiver);
    else if (SENDERS.has(name) || isBorrowedToString(name, receiver)) node.arguments.flatMap(carried).forEach(send);
  }
  source.stringified.forEach(send);
  for (const at of source.directives) {
    if (at.directive === 'worklet')
      travellers.set(at.parent, { kind: 'travel', reason: 'a worklet runs without this module', at });
  }

  return (node) => {
    for (let around = node.parent; around && travellers.size > 0; around = around.parent) {
      if (travellers.has(around)) return travellers.get(around);
    }
    return undefined;
  };
}

function isMapToString(source: Source, { arguments: [callback] }: Call): boolean {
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

/** An argument, or what it lists: `executeScript({ func })`. */
function carried(node: Node): Node[] {
  return node.type === T.ObjectExpression
    ? node.properties.map((part) => (part.type === T.Property ? part.value : part))
    : [node];
}

/** The factory runs before the module's first statement, and so does all that it calls. */
function markLifted(source: Source, at: Call, travellers: Map<Node, Refusal>): void {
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
function argumentSearch(source: Source): (parameter: Variable) => Node[] {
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
