// Finds the outermost loop in which an expression's variables keep their values.
import type { Variable } from '@typescript-eslint/scope-manager';
import { iterationCallback } from '../heat/hot-code';
import { isFixed, isOpenToOthers, isTopLevel, kindOf, usesArguments } from '../source/bindings';
import { homeOf } from '../source/homes';
import type { IndexedFile } from '../source/indexed-file';
import { contains, isFunction, isLoop, isRepeated, type Node, ownerOf, T } from '../syntax/nodes';
import type { Reading } from '../values/reader';
import { runsEarly } from './import-cycle';
import { isSetQuietly } from './start-order';

/** The statement above which the expression can be built: a loop, or one that holds an iteration callback. */
export function invariantLoop(source: IndexedFile, node: Node, { inputs }: Reading): Node | undefined {
  let found: Node | undefined;
  let repeats = false;
  let leaves = false;
  let inCallback = false;
  for (let part = node, around = node.parent; around; part = around, around = around.parent) {
    if (around.type === T.ClassBody || around.type === T.TSModuleBlock) break;
    if (isFunction(around)) {
      const call = around.parent;
      if (call.type !== T.CallExpression || iterationCallback(source, call) !== around) break;
      repeats = inCallback = true;
      leaves = false;
    }
    // What a `return` builds is built once, whatever loops it stands in.
    leaves ||= around.type === T.ReturnStatement;
    repeats ||= !leaves && isLoop(around) && isRepeated(around, part);
    const list = around.parent;
    if (!repeats || (list?.type !== T.BlockStatement && list?.type !== T.Program)) continue;
    const statement = around;
    if (![...inputs.keys()].every((input) => keepsValue(source, input, statement, inCallback))) break;
    // A new name at the top of a script would be a global.
    if (list.type !== T.Program || !source.isScript) found = statement;
    repeats = false;
  }
  return found;
}

/** Reading the variable just before `statement` cannot throw. */
export function isReadableAt(source: IndexedFile, variable: Variable, statement: Node): boolean {
  const kind = kindOf(variable);
  if (kind === 'Parameter' || kind === 'FunctionName' || kind === 'var') return true;
  if (isTopLevel(source, variable) && isSetAtStart(source, variable, statement)) return true;
  const { node, parent } = variable.defs[0]!;
  if (node.range[1] > statement.range[0] || (parent ?? node).parent?.type === T.SwitchCase) return false;
  // A function declaration can be called from above.
  for (let around = statement.parent; around && around !== variable.scope.block; around = around.parent) {
    if (around.type === T.FunctionDeclaration) return false;
  }
  return true;
}

function isSetAtStart(source: IndexedFile, { defs: [definition] }: Variable, at: Node): boolean {
  return isSetQuietly(source, definition!.name, homeOf(source, at)) && !runsEarly(source, at);
}

function keepsValue(source: IndexedFile, variable: Variable, statement: Node, inCallback: boolean): boolean {
  const kind = kindOf(variable);
  if (kind === 'ImportBinding' || variable.defs.some(({ name }) => contains(statement, name))) return false;
  if (isFixed(source, variable)) {
    // A `let` with no value, a `const` and a parameter are new each time their scope is entered. A `var` is not.
    if (kind !== 'var') return true;
    if (isTopLevel(source, variable) && isSetAtStart(source, variable, statement)) return true;
    const { node, parent } = variable.defs[0]!;
    const { block } = variable.scope;
    if (isFunction(block) && parent?.parent === block.body && node.range[1] <= statement.range[0]) return true;
  }
  // A callback may run later, and another function's assignment at any time.
  const home = variable.scope.variableScope;
  if (inCallback || home.block !== ownerOf(statement) || isOpenToOthers(source, variable)) return false;
  if (source.blockFunctions.has(variable.name) || usesArguments(source, home.block)) return false;
  return variable.references.every(
    (reference) =>
      !reference.isWrite() || (reference.from.variableScope === home && !contains(statement, reference.identifier)),
  );
}
