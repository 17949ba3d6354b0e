// Probes are calls that measure a value and pass it on. They are used where a count alone does not give the size.
//
//   new Array(n)      ->  new Array($allens.length(cells, 7, n))
//   list.join()       ->  $allens.textLength(cells, 7, list.join())
//   s.replace(a, b)   ->  $allens['changed' || 's.replace(...)'](cells, 7, s, s.replace(a, b))
//   Buffer.alloc(n)   ->  $allens.typed(cells, 7, 0, Buffer.alloc($allens.begin(n)))
import type { AnyNode } from 'acorn';
import { EXTERNAL_CELLS, LENGTH_CELLS } from '../agent/counting/table';
import { RUNTIME } from '../agent/counting/insertions';
import { findBuiltin } from '../attribution/model/builtins';
import { lastName, parentOf, type CallNode } from '../syntax';
import type { Around, Edits } from './edits';
import type { ExternalCall } from './external-calls';
import { isPrinted } from './worth';

/** The code to put around the argument of `new Array(n)` or `Array(n)`. */
export function probeLength(call: CallNode, edits: Edits): Around | undefined {
  const { callee, arguments: all } = call;
  const [length] = all;
  if (callee.type !== 'Identifier' || callee.name !== 'Array' || !length || all.length > 1) return undefined;
  if (/^(Literal|SpreadElement|(Object|Array|Function|ArrowFunction)Expression)$/.test(length.type)) return undefined;
  const cell = edits.take(LENGTH_CELLS.length);
  edits.table.lengths.push([call.end, cell]);
  return [`${RUNTIME}.length(${edits.name},${cell},(`, '))'];
}

/** The code to put around a call of a built-in whose result's length tells how much it allocated. */
export function probeResult(call: CallNode, edits: Edits): Around | undefined {
  const { callee } = call;
  if (call.type !== 'CallExpression' || callee.type !== 'MemberExpression' || isPrinted(call)) return undefined;
  const name = lastName(callee);
  const builtin = findBuiltin(`${lastName(callee.object)}.${name}`) ?? findBuiltin(`.${name}`);
  const holds = builtin?.emissions.find((emission) => emission.holds)?.holds;
  if (!holds) return undefined;
  const cell = edits.take(LENGTH_CELLS.length);
  edits.table.lengths.push([call.end, cell]);
  return [`${RUNTIME}.${holds === 'elements' ? 'arrayLength' : 'textLength'}(${edits.name},${cell},`, ')'];
}

/** The code to put around a call of `replace` or `replaceAll` on a variable, or on the result of such a call. */
export function probeChange(call: CallNode, edits: Edits): Around | undefined {
  const printed = printedChain(call);
  if (printed === undefined || call.callee.type !== 'MemberExpression') return undefined;
  const cell = edits.take();
  edits.table.changes.push([call.end, cell]);
  const member = parentOf(call);
  const outer = member && parentOf(member);
  const isFollowed = outer?.type === 'CallExpression' && outer.callee === member && printedChain(outer) !== undefined;
  const { object } = call.callee;
  const [probe, receiver] = object.type === 'Identifier' ? ['changed', `${object.name},`] : ['changedAgain', ''];
  // V8 prints the callee in error messages. The key carries the original callee's text, which `mendMessage` restores.
  return [`${RUNTIME}["${probe}"||"${printed}"](${edits.name},${cell},${receiver}`, isFollowed ? ',true)' : ')'];
}

/** The argument whose evaluation marks the start of the call itself, and the code to put around it. */
export function probeBeginning(
  call: CallNode,
  { probe, mayView, isAwaited }: ExternalCall,
): [AnyNode, Around] | undefined {
  const argument = call.arguments.at(mayView ? 0 : -1);
  if (probe === 'copied' || probe === 'sliced' || isAwaited || !argument || argument.type === 'SpreadElement')
    return undefined;
  return [argument, [`${RUNTIME}.${mayView ? 'beginFrom' : 'begin'}((`, '))']];
}

/** The code to put around `result`, which is a call that may ask for memory outside the heap, or its `await`. */
export function probeExternal(call: CallNode, result: AnyNode, found: ExternalCall, edits: Edits): Around | undefined {
  const { probe, mayView } = found;
  const hasBegun = probeBeginning(call, found) !== undefined;
  const printed = isPrinted(result) ? asPrinted(result) : '';
  if ((mayView && !hasBegun) || printed === undefined || isConstructor(result)) return undefined;
  const cell = edits.take(EXTERNAL_CELLS.length);
  edits.table.externals.push([call.end, cell]);
  const begun = probe === 'copied' || probe === 'sliced' ? '' : hasBegun ? '0,' : `${RUNTIME}.begin(),`;
  const callee = printed ? `["${probe}"||"${printed}"]` : `.${probe}`;
  return [`${RUNTIME}${callee}(${edits.name},${cell},${begun}`, ')'];
}

/** In `new new A(n).B()`, the outer `new` would apply to a probe that was put around the inner one. */
function isConstructor(node: AnyNode): boolean {
  const parent = parentOf(node);
  if (parent?.type === 'NewExpression') return parent.callee === node;
  return (parent?.type === 'MemberExpression' || parent?.type === 'TaggedTemplateExpression') && isConstructor(parent);
}

/** As V8 prints `node` in a message, for the usual chains. */
function asPrinted(node: AnyNode): string | undefined {
  if (node.type === 'Identifier') return node.name;
  if (node.type === 'ThisExpression') return 'this';
  if (node.type === 'NewExpression' || node.type === 'AwaitExpression') return '(intermediate value)';
  if (node.type === 'Literal') return Number.isInteger(node.value) ? node.raw : undefined;
  if (node.type === 'SequenceExpression') {
    const parts = node.expressions.map(asPrinted);
    return parts.includes(undefined) ? undefined : `(${parts.join(' , ')})`;
  }
  if (node.type !== 'CallExpression' && node.type !== 'MemberExpression') return undefined;
  const head = asPrinted(node.type === 'CallExpression' ? node.callee : node.object);
  if (node.type === 'CallExpression') return head && `${head}(...)`;
  const key = node.computed ? asPrinted(node.property) : lastName(node.property);
  return head && key && (node.computed ? `${head}[${key}]` : `${head}.${key}`);
}

function printedChain(node: AnyNode): string | undefined {
  if (node.type !== 'CallExpression' || node.optional || node.callee.type !== 'MemberExpression') return undefined;
  const { object, property, computed, optional } = node.callee;
  if (computed || optional || property.type !== 'Identifier' || !/^replace(All)?$/.test(property.name))
    return undefined;
  const receiver = object.type === 'Identifier' ? object.name : printedChain(object);
  return receiver && `${receiver}.${property.name}(...)`;
}
