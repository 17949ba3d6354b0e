// rows.sort((a, b) => a.total - b.total)   becomes   rows.sort(compareByTotal)
// It becomes a `const`. V8 inlines that into an array method, where a function declaration is several times slower.
import type { Variable } from '@typescript-eslint/scope-manager';
import { capturesNothing } from '../escape/captures';
import { escapes, type Refusal } from '../escape/refusal';
import type { Costs } from '../heat/cost';
import { iterationCallback } from '../heat/hot-code';
import { namesOnlyOne } from '../hoist/alias';
import { dedented } from '../hoist/declaration';
import { callbackNames } from '../hoist/names/callbacks';
import { noName } from '../hoist/refusals';
import { replacing } from '../rewrite/code';
import { hostAttribute } from '../rewrite/jsx';
import type { Rewritten, Tools } from '../rewrite/rewrite';
import type { Room } from '../rewrite/room';
import { isFixed, isTopLevel, kindOf } from '../source/bindings';
import { type IndexedFile, textOf, variableOf } from '../source/indexed-file';
import { definesMethod } from '../source/methods';
import { canGo, commentsAbove, ownEnd, removal } from '../source/statements';
import {
  calleeName,
  childrenOf,
  type FunctionNode,
  headOf,
  isFunction,
  isWriteTarget,
  type Node,
  receiverOf,
  T,
} from '../syntax/nodes';
import { isChecked } from '../types/checked';
import type { Rule } from './rule';

export const rule: Rule = {
  name: 'constant-function',
  summary: 'A function that captures nothing is created repeatedly.',
  help: {
    cost: 'Each evaluation makes a new, equivalent function object.',
    remedy: 'Move the function to the top of the file.',
  },
  goesByBytes: true,
  check({ source, node, costs }) {
    if (!isFunction(node) || /^(MethodDefinition|PropertyDefinition)$/.test(node.parent.type)) return undefined;
    const cost = costs.byCause(headOf(node), 'function');
    if (!costs.matters(cost)) return undefined;
    const holder =
      node.type === T.FunctionDeclaration ? node : node.parent.type === T.VariableDeclarator ? node.parent : undefined;
    const variable =
      holder && source.scopes.getDeclaredVariables(holder).find(({ defs }) => defs[0]!.name === holder.id);
    if ((variable && isTopLevel(source, variable)) || !capturesNothing(source, node, variable?.defs[0]!.name))
      return undefined;
    return {
      message: `This function captures no variables, but is created again each time. Declare it once, at the top of the file: \`const ${variable?.name ?? 'callback'} = …\`.`,
      severity: 'info',
      cost,
      at: variable?.defs[0]!.name ?? (node.loc.start.line < node.loc.end.line ? headOf(node) : node),
      rewrite(tools) {
        const uses = variable
          ? variable.references.flatMap(({ init, identifier }): Node[] => (init ? [] : [identifier]))
          : [node];
        const kept = uses.find((use) => !isCalled(use) && !isCallback(source, use, costs));
        if (kept) return escapes(kept, 'passed to code that may compare it by identity');
        const room = roomFor(source, node, tools);
        if ('reason' in room) return room;
        const move = variable ? moveNamed(source, node, variable, uses, room) : moveInline(source, node, room);
        return 'reason' in move ? move : { ...move, isMove: true };
      },
    };
  },
};

function isCalled(use: Node): boolean {
  return use.parent!.type === T.CallExpression && use.parent.callee === use;
}

/** Array and string methods, promises and the handlers of DOM elements only call what they get. */
function isCallback(source: IndexedFile, use: Node, costs: Costs): boolean {
  const call = use.parent!;
  if (call.type !== T.CallExpression) return /^on[A-Z]/.test(hostAttribute(use) ?? '');
  const name = calleeName(call) ?? '';
  if (!receiverOf(call) || (definesMethod(source, name) && !costs.ofBuiltin(call))) return false;
  return iterationCallback(source, call) === use || /^(then|catch|finally)$/.test(name);
}

function roomFor(source: IndexedFile, node: FunctionNode, tools: Tools): Room | Refusal {
  const room = tools.roomFor(node);
  if ('reason' in room) return room;
  if (!room.takesConstant)
    return { kind: 'speed', reason: 'it cannot be a `const` here, and V8 would not inline it otherwise', at: node };
  const changesMode =
    dependsOnMode(source, node) && isStrictAt(source, node.parent) && !isStrictAt(source, room.home.block);
  return changesMode ? { kind: 'scope', reason: 'it would leave strict mode', at: node } : room;
}

/** A write that fails throws only in strict mode, and a function in a block has another scope there. */
function dependsOnMode(source: IndexedFile, node: Node): boolean {
  const isOwn =
    node.type === T.Identifier &&
    /^(const|let|var|Parameter)$/.test(String(variableOf(source, node) && kindOf(variableOf(source, node)!)));
  if (isWriteTarget(node) && !isOwn) return true;
  return childrenOf(node).some((child) => child.type === T.FunctionDeclaration || dependsOnMode(source, child));
}

function isStrictAt({ directives, program, fileName }: IndexedFile, node: Node): boolean {
  if (/\.m[jt]s$/i.test(fileName) || program.body.some(({ type }) => /^(Im|Ex)port/.test(type))) return true;
  for (let around: Node | undefined = node; around; around = around.parent) {
    const block = around;
    if (
      block.type === T.ClassBody ||
      directives.some(({ parent, directive }) => parent === block && directive === 'use strict')
    )
      return true;
  }
  return false;
}

function moveNamed(
  source: IndexedFile,
  node: FunctionNode,
  variable: Variable,
  uses: Node[],
  room: Room,
): Rewritten | Refusal {
  const statement = node.type === T.FunctionDeclaration ? node : node.parent.parent!;
  if (node.type === T.FunctionDeclaration && !uses.every(isCalled))
    return { kind: 'speed', reason: 'V8 would not inline a function declaration from the top of the file', at: node };
  const isAlone = statement.type !== T.VariableDeclaration || statement.declarations.length === 1;
  const isLast = statement.parent!.type === T.BlockStatement && statement.parent.body.at(-1) === statement;
  if (!isAlone || !isFixed(source, variable) || !(isLast || canGo(source, statement)))
    return { kind: 'scope', reason: 'its declaration cannot move as it is written', at: statement };
  if (!namesOnlyOne(source).has(variable.name) || room.home.kind === 'global') return noName(node);
  const range: [number, number] = [
    (commentsAbove(source, statement)[0] ?? statement).range[0],
    ownEnd(source, statement),
  ];
  const loc = {
    ...statement.loc,
    start: { ...statement.loc.start, line: statement.loc.start.line - Number(range[0] < statement.range[0]) },
  };
  const text = dedented(source, { ...statement, loc }, room.margin, source.text.slice(...range));
  return {
    title: `Move ${variable.name} to the top of the file`,
    edits: [removal(source, ...range)],
    ...room.declare(variable.name, text),
    isNamed: true,
  };
}

function moveInline(source: IndexedFile, node: FunctionNode, room: Room): Rewritten | Refusal {
  const call = node.parent.type === T.CallExpression ? node.parent : undefined;
  const takesResultType =
    !node.returnType &&
    call !== undefined &&
    !/^(sort|toSorted|filter|some|every|find.*|forEach)$/.test(calleeName(call) ?? '');
  if (
    isChecked(source) &&
    (takesResultType || node.params.some((parameter) => !('typeAnnotation' in parameter && parameter.typeAnnotation)))
  )
    return { kind: 'types', reason: 'it takes its types from the code around it', at: node };
  const name = room.name(textOf(source, node), 'variable', callbackNames(source, node, hostAttribute(node)));
  if (!name) return noName(node);
  const text = room.code`const ${name} = ${dedented(source, node, room.margin)};`;
  return {
    title: `Move the function to the top of the file, as ${name}`,
    edits: [replacing(node, name)],
    ...room.declare(name, text),
  };
}
