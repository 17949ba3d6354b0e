// function write(state, text) { function quote(part) { return state.quote + part; }  …  }
// Passing the variables on changes every call, and is wrong where the closure assigns them. So there is no fix.
import type { Variable } from '@typescript-eslint/scope-manager';
import { iterationCallback } from '../heat/hot-code';
import { quoted } from '../rewrite/code';
import { callsOf } from '../source/bindings';
import { homeOf } from '../source/homes';
import type { IndexedFile } from '../source/indexed-file';
import {
  type Call,
  calleeName,
  contains,
  functionName,
  type FunctionNode,
  headOf,
  isFunction,
  receiverOf,
  T,
} from '../syntax/nodes';
import type { Report, Rule, RuleContext } from './rule';

/** A longer list would make the message hard to read. */
const MOST_NAMES = 3;

export const rule: Rule = {
  name: 'hot-closure',
  summary: 'A closure, or the scope that it captures, is created repeatedly.',
  help: {
    cost: 'Captured variables live on the heap, even in calls that never reach the closure.',
    remedy: 'Use a loop, or a function that takes those variables as arguments.',
  },
  goesByBytes: true,
  check(context) {
    const { node } = context;
    return isFunction(node) ? (ofClosure(context, node) ?? ofScope(context, node)) : undefined;
  },
};

/** A closure that is only called in the function that creates it could be a plain function. */
function ofClosure({ source, costs }: RuleContext, node: FunctionNode): Report | undefined {
  const cost = costs.byCause(headOf(node), 'closure');
  const names = costs.matters(cost) ? capturedBy(source, node).map(({ name }) => name) : [];
  if (names.length === 0) return undefined;
  const call = node.parent.type === T.CallExpression ? node.parent : undefined;
  const loop = call && iterationCallback(source, call) === node ? loopFor(source, call, node) : undefined;
  if (!loop && call?.callee !== node && !callsOf(source, node)) return undefined;
  const parameters = [...node.params.map((parameter) => quoted(source, parameter)), ...names.slice(0, MOST_NAMES)];
  const remedy = loop
    ? `A loop needs no closure: \`${loop} …\``
    : `Declare it once, and pass what it needs: \`function ${functionName(node) ?? 'step'}(${parameters.join(', ')})\``;
  return {
    message: `This closure captures ${listed(names)}, so it is created again each time. ${remedy}.`,
    severity: 'hint',
    cost,
    at: headOf(node),
  };
}

/** The head of a loop over the items that `callback` gets, where there is a plain one. */
function loopFor(source: IndexedFile, call: Call, callback: FunctionNode): string | undefined {
  const name = calleeName(call) ?? '';
  // As in `Array.from(list, callback)` and `_.map(list, callback)`.
  const list = call.arguments[1] === callback ? call.arguments[0] : receiverOf(call);
  if (!list || /sort|replace/i.test(name)) return undefined;
  const item = callback.params[name.startsWith('reduce') ? 1 : 0];
  const bare = item?.type === T.Identifier ? item.name : item && quoted(source, item);
  if (list.type === T.ObjectExpression) return 'for (let i = 0; i < length; i++)';
  if (/Right|Last/.test(name)) return `for (let i = ${quoted(source, list)}.length - 1; i >= 0; i--)`;
  // A Map has `forEach` too, and a loop over the Map itself would get its entries.
  const values = name === 'forEach' && list === receiverOf(call) ? '.values()' : '';
  return `for (const ${bare ?? 'item'} of ${quoted(source, list)}${values})`;
}

/** V8 allocates the scope on each call, including calls that never reach the closure. */
function ofScope({ source, costs }: RuleContext, node: FunctionNode): Report | undefined {
  const head = headOf(node);
  const cost = costs.byCause(head, 'context');
  if (!costs.matters(cost)) return undefined;
  const inner = source.measurables.flatMap(({ node: other, owner }) =>
    owner === node && isFunction(other) ? [other] : [],
  );
  const closures = inner.filter((closure) => capturedBy(source, closure).some(({ scope }) => scope.block === node));
  if (closures.length === 0 || closures.some((closure) => costs.matters(costs.byCause(headOf(closure), 'closure'))))
    return undefined;
  const names = capturedBy(source, closures[0]!).flatMap(({ name, scope }) => (scope.block === node ? name : []));
  return {
    message: `The closure on line ${closures[0]!.loc.start.line} captures ${listed(names)}, so each call allocates its scope on the heap, even a call that never reaches the closure. Move that part to a function of its own: \`function rest(${names.slice(0, MOST_NAMES).join(', ')})\`.`,
    severity: 'hint',
    cost,
    at: head,
  };
}

function capturedBy(source: IndexedFile, node: FunctionNode): Variable[] {
  const { block } = homeOf(source, node);
  const outer =
    source.scopes.acquire(node)?.through.flatMap(({ resolved }) => (resolved?.defs.length ? resolved : [])) ?? [];
  return [...new Set(outer)].filter(({ scope, defs }) => !contains(scope.block, block) && defs[0]!.node !== node);
}

function listed(names: string[]): string {
  const shown = names.slice(0, MOST_NAMES).map((name) => `\`${name}\``);
  return shown.join(', ') + (names.length > MOST_NAMES ? ' and more' : '');
}
