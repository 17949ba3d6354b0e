// Calls that measure a value on its way, where a count alone does not tell what was allocated.
//
//   new Array(n)      ->  new Array($allens.length(cells, 7, n))
//   list.join()       ->  $allens.textLength(cells, 7, list.join())
//   s.replace(a, b)   ->  $allens['changed' || 's.replace(...)'](cells, 7, s, s.replace(a, b))
import type { AnyNode } from 'acorn';
import { LENGTH_CELLS } from '../agent/counting/table';
import { RUNTIME } from '../agent/counting/insertions';
import { findBuiltin } from '../attribution/model/builtins';
import { lastName, parentOf, type CallNode } from '../syntax';
import type { Around, Edits } from './edits';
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
  // V8 prints a callee in its messages. This one holds what it would have printed, for `mendMessage`.
  return [`${RUNTIME}["${probe}"||"${printed}"](${edits.name},${cell},${receiver}`, isFollowed ? ',true)' : ')'];
}

function printedChain(node: AnyNode): string | undefined {
  if (node.type !== 'CallExpression' || node.optional || node.callee.type !== 'MemberExpression') return undefined;
  const { object, property, computed, optional } = node.callee;
  if (computed || optional || property.type !== 'Identifier' || !/^replace(All)?$/.test(property.name))
    return undefined;
  const receiver = object.type === 'Identifier' ? object.name : printedChain(object);
  return receiver && `${receiver}.${property.name}(...)`;
}
