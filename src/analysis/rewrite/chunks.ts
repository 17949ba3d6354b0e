// let body = Buffer.alloc(0);                              const bodyChunks = [];
// for await (const chunk of stream)              becomes   for await (const chunk of stream)
//   body = Buffer.concat([body, chunk]);                     bodyChunks.push(chunk);
//                                                          const body = Buffer.concat(bodyChunks);
import type { Variable } from '@typescript-eslint/scope-manager';
import { repeatedAround } from '../escape/ownership';
import { escapes, type Refusal } from '../escape/refusal';
import type { Edit } from '../finding';
import { wordsOf } from '../hoist/names/words';
import { noName } from '../hoist/refusals';
import { styleOf } from '../hoist/style';
import { firstEffect } from '../safety/effects';
import { isExported, isFixed, isOpenToOthers } from '../source/bindings';
import { commentBefore, indentOf, type IndexedFile, textOf, variableOf } from '../source/indexed-file';
import { commentsAfter, ownEnd, siblingsOf } from '../source/statements';
import { childrenOf, contains, isFunction, type Node, ownerOf, T, type TSESTree } from '../syntax/nodes';
import { isChecked } from '../types/checked';
import { argumentText, between, codeAt, prepended, replacing } from './code';
import { isMethodCall } from './receivers';
import type { Rewritten, Tools } from './rewrite';

const EMPTY = /^Buffer\.(alloc(Unsafe)?\(0\)|from\((''|""|\[\])\)|concat\(\[\]\))$/;

export function gatherChunks(
  source: IndexedFile,
  assignment: TSESTree.AssignmentExpression,
  list: TSESTree.ArrayExpression,
  tools: Tools,
): Rewritten | Refusal {
  const variable = variableOf(source, assignment.left);
  const declarator = variable?.defs[0]!.node;
  if (
    !variable ||
    declarator?.type !== T.VariableDeclarator ||
    variable.defs.length > 1 ||
    isExported(variable) ||
    isOpenToOthers(source, variable)
  )
    return escapes(assignment.left, 'accessible to other code');
  const [first, chunk, ...others] = list.elements;
  const statement = declarator.parent;
  const isPlain =
    first && variableOf(source, first) === variable && chunk && chunk.type !== T.SpreadElement && others.length === 0;
  const isDropped =
    assignment.parent.type === T.ExpressionStatement || listenerAround(assignment, /^data$/)?.body === assignment;
  const startsEmpty =
    declarator.init &&
    EMPTY.test(textOf(source, declarator.init)) &&
    statement.declarations.length === 1 &&
    siblingsOf(statement);
  if (!isPlain || !isDropped || !startsEmpty || (list.parent as TSESTree.CallExpression).arguments.length > 1)
    return { kind: 'state', reason: 'it does more than add one chunk to a buffer that starts empty', at: assignment };
  if (!keepsItsBytes(source, chunk, assignment, variable))
    return { kind: 'mutation', reason: 'the chunk may be overwritten before it is copied', at: chunk };
  const uses = variable.references.flatMap(({ identifier, init }): Node[] =>
    init || identifier === first || identifier === assignment.left ? [] : [identifier],
  );
  const name = tools.localName(`${wordsOf(variable.name)} chunks`, `${wordsOf(variable.name)} pieces`);
  if (!name) return noName(assignment);
  const isAssigned = uses.some((use) => source.references.get(use)?.isWrite());
  if (isAssigned && listenerAround(assignment, /^data$/))
    return escapes(assignment.left, 'also assigned by other code');
  if (commentBefore(source, statement.range[0])?.value.includes('@type'))
    return { kind: 'comment', reason: 'its JSDoc type would no longer apply', at: statement };
  const keyword = statement.kind === 'var' || isAssigned ? statement.kind : 'const';
  const joining = `${keyword} ${textOf(source, declarator.id)} = Buffer.concat(${name})`;
  const joined = joinedOnce(source, statement, assignment, uses, joining);
  if (!Array.isArray(joined)) return joined;
  const jsdoc = isChecked(source) && !source.isTypeScript;
  const code = codeAt(source, indentOf(source, statement));
  const declaration =
    (jsdoc ? code`/** @type {Uint8Array[]} */\n` : '') +
    code`const ${name}${source.isTypeScript ? ': Uint8Array[]' : ''} = []`;
  return {
    title: 'Gather the chunks, and join them once',
    name,
    edits: [
      between(statement.range[0], declarator.range[1], declaration),
      replacing(assignment, `${name}.push(${argumentText(source, chunk)})`),
      ...joined,
    ],
  };
}

/** The function of `stream.on(event, …)` that a node is directly in. */
function listenerAround(node: Node, event: RegExp): (Node & { params: Node[]; body: Node }) | undefined {
  const owner = ownerOf(node);
  if (!isFunction(owner) || !isMethodCall(owner.parent, /^(on|once|addListener)$/)) return undefined;
  const [name] = owner.parent.arguments;
  return name?.type === T.Literal && event.test(String(name.value)) ? owner : undefined;
}

/** A stream never reuses a chunk. Any other chunk is safe only if the loop has no side effects. */
function keepsItsBytes(source: IndexedFile, chunk: Node, assignment: Node, variable: Variable): boolean {
  if (chunk.type === T.CallExpression && /^Buffer\.from\(['"`]/.test(textOf(source, chunk))) return true;
  const held = variableOf(source, chunk);
  const definition = held?.defs[0];
  const loop = definition?.parent?.parent;
  const isStreamed =
    (loop?.type === T.ForOfStatement && loop.await) ||
    (definition && listenerAround(assignment, /^data$/)?.params[0] === definition.name);
  const onlyHere = held?.references.every(
    ({ identifier, init }) =>
      init ||
      identifier === chunk ||
      /^(length|byteLength)$/.test(
        textOf(source, (identifier.parent as TSESTree.MemberExpression).property ?? identifier),
      ),
  );
  if (isStreamed && onlyHere && isFixed(source, held!)) return true;
  const around = repeatedAround(source, assignment, variable.defs[0]!.name);
  const rest = (node: Node): Node[] =>
    node === assignment ? [chunk] : contains(node, assignment) ? childrenOf(node).flatMap(rest) : [node];
  const mayFill = around?.type === T.ForOfStatement && (around.await || around.right.type === T.CallExpression);
  return (
    around !== undefined &&
    !mayFill &&
    rest(around).every((part) => !firstEffect(source, part, { assigns: () => true, throws: true }))
  );
}

/** The buffer is declared where it is first needed: after the loop, or in the listener for the stream's end. */
function joinedOnce(
  source: IndexedFile,
  declaration: Node,
  assignment: Node,
  uses: Node[],
  joining: string,
): Edit[] | Refusal {
  const tooEarly = (at: Node): Refusal => escapes(at, 'read while chunks are still added');
  const listener = listenerAround(assignment, /^data$/);
  if (listener) {
    const end =
      uses[0] &&
      [...functionsAround(uses[0])].find(
        (around) => isFunction(around) && listenerAround(around.body, /^(end|close)$/) === around,
      );
    const outside = uses.find((use) => !end || !isFunction(end) || !contains(end.body, use));
    if (outside || !end || !isFunction(end) || contains(end, declaration)) return tooEarly(outside ?? assignment);
    return streamOf(source, end) === streamOf(source, listener)
      ? prepended(source, end.body, joining)
      : tooEarly(uses[0]!);
  }
  const last = siblingsOf(declaration)!.find((sibling) => contains(sibling, assignment));
  if (!last || !repeatedAround(source, assignment, declaration) || last.range[0] < declaration.range[1])
    return tooEarly(assignment);
  const early = uses.find(
    (use) =>
      use.range[0] < last.range[1] ||
      !contains(declaration.parent!, use) ||
      [...functionsAround(use)].some(
        (around) => around.type === T.FunctionDeclaration && !contains(around, declaration),
      ),
  );
  if (early) return tooEarly(early);
  const { newline, semicolon } = styleOf(source);
  const end = ownEnd(source, last);
  const at = commentsAfter(source, end).at(-1)?.range[1] ?? end;
  const sharesLine = !/^[ \t]*([\r\n]|$)/.test(source.text.slice(at, at + 200));
  return [between(at, at, newline + indentOf(source, last) + joining + (sharesLine ? ';' : semicolon))];
}

/** `req` for a listener of `req.on(…).on(…)`. */
function streamOf(source: IndexedFile, listener: Node): string {
  let link = listener.parent!;
  while (isMethodCall(link, /^(on|once|addListener)$/)) link = link.callee.object;
  // A child process closes after its output has ended.
  return textOf(source, link).replace(/\.std(out|err)$/, '');
}

function* functionsAround(node: Node): Generator<Node> {
  for (let around = node.parent; around; around = around.parent) if (isFunction(around)) yield around;
}
