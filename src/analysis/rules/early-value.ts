// const details = { id, at };               if (failed) {
// if (failed) {                   becomes     const details = { id, at };
//   report(details);                          report(details);
import type { Refusal } from '../escape/refusal';
import { dedented } from '../hoist/declaration';
import { between, codeAt, marginIn, prepended, quoted } from '../rewrite/code';
import type { Rewritten } from '../rewrite/rewrite';
import { firstEffect, hasEffect } from '../safety/effects';
import { isFixed, isOpenToOthers } from '../source/bindings';
import { indentOf, textOf } from '../source/indexed-file';
import { commentsAbove, lineRemoval, siblingsOf, startsLine } from '../source/statements';
import { contains, headOf, isFunction, isInTry, type Node, T, type TSESTree, withWrappers } from '../syntax/nodes';
import { isChecked } from '../types/checked';
import type { Rule, RuleContext } from './rule';

/** A branch that is taken this often would gain next to nothing. */
const MOSTLY = 0.8;

interface Move {
  /** The branch that has all uses, or the first statement with a use below an early exit. */
  to: Node;
  isBranch: boolean;
  /** What runs between the two places. */
  passed: Node[];
  /** The last condition between the two places. */
  test: Node;
}

export const rule: Rule = {
  name: 'early-value',
  summary: 'A value is built before the one path that uses it.',
  help: {
    cost: 'Calls that take another path pay for it too.',
    remedy: 'Move it into the branch that uses it, or below the early `return`.',
  },
  goesByBytes: true,
  check(context) {
    const { source, node, costs } = context;
    const declarator = withWrappers(node).parent!;
    if (
      declarator.type !== T.VariableDeclarator ||
      declarator.id.type !== T.Identifier ||
      !siblingsOf(declarator.parent)
    )
      return undefined;
    const cost = isFunction(node) ? costs.byCause(headOf(node), 'function', 'closure') : costs.of(node);
    if (!costs.matters(cost)) return undefined;
    const [variable] = source.scopes.getDeclaredVariables(declarator);
    const uses = variable!.references.flatMap(({ init, identifier }): Node[] => (init ? [] : [identifier]));
    const move = uses.length > 0 ? moveOf(declarator.parent, uses) : undefined;
    if (!move) return undefined;
    const last = move.isBranch ? move.to : declarator.parent.parent;
    const path = {
      range: [move.to.range[0], last.range[1]] as TSESTree.Range,
      loc: { start: move.to.loc.start, end: last.loc.end },
    };
    if (costs.mostRuns(path) >= MOSTLY * cost.count) return undefined;
    const outcome = isOpenToOthers(source, variable!)
      ? hasEffect(node, 'code that refers to it')
      : moved(context, declarator, move);
    // A profile does not say how often a plain `return` is taken, so advice alone would be a guess.
    if ('reason' in outcome && !move.isBranch) return undefined;
    const where = `${move.isBranch ? 'into that branch of' : 'below'} \`if (${quoted(source, move.test)})\``;
    return {
      message: `\`${declarator.id.name}\` is built each time, and is used on only one path. Move it ${where}.`,
      severity: 'info',
      cost,
      covers: isFunction(node) ? [] : [node],
      rewrite: () => outcome,
    };
  },
};

function moveOf(declaration: Node, uses: Node[]): Move | undefined {
  const siblings = siblingsOf(declaration)!;
  const first = siblings.findIndex((sibling) => uses.some((use) => contains(sibling, use)));
  const statements = siblings.slice(siblings.indexOf(declaration) + 1, first);
  const isHoisted = siblings.some(
    (sibling) => sibling.type === T.FunctionDeclaration && uses.some((use) => contains(sibling, use)),
  );
  if (first <= siblings.indexOf(declaration) || isHoisted || declaration.parent!.type !== T.BlockStatement)
    return undefined;
  // On the path that leaves, the value is not used, so only the test of an early exit is passed.
  const passed = statements.map((statement) => (isExit(statement) ? statement.test : statement));
  const hasAll = (branch: Node): boolean => uses.every((use) => contains(branch, use));
  for (
    let choice: Node | null = siblings[first]!, tests: Node[] = [];
    choice?.type === T.IfStatement;
    choice = choice.alternate
  ) {
    tests = [...tests, choice.test];
    const branch = [choice.consequent, choice.alternate].find(
      (part) => part && part.type !== T.IfStatement && hasAll(part),
    );
    if (branch) return { to: branch, isBranch: true, passed: [...passed, ...tests], test: choice.test };
  }
  const exit = statements.findLastIndex(isExit);
  return exit < 0
    ? undefined
    : {
        to: statements[exit + 1] ?? siblings[first]!,
        isBranch: false,
        passed: passed.slice(0, exit + 1),
        test: passed[exit]!,
      };
}

function isExit(statement: Node): statement is TSESTree.IfStatement {
  if (statement.type !== T.IfStatement || statement.alternate) return false;
  const last = statement.consequent.type === T.BlockStatement ? statement.consequent.body.at(-1) : statement.consequent;
  return /^(Return|Continue|Break)Statement$/.test(last?.type ?? '');
}

function moved(
  { source, node, reading }: RuleContext,
  declarator: TSESTree.VariableDeclarator,
  { to, isBranch, passed }: Move,
): Rewritten | Refusal {
  const effect = isFunction(node) ? undefined : firstEffect(source, node);
  if (effect) return hasEffect(effect, 'building it');
  // Nothing can change a closure, or a value that is made of variables which are assigned once.
  const isSealed =
    isFunction(node) ||
    (reading?.doubts.length === 0 && [...reading.inputs.keys()].every((input) => isFixed(source, input)));
  const change = isSealed ? undefined : passed.map((part) => firstEffect(source, part)).find(Boolean);
  if (change) return { kind: 'mutation', reason: 'the code in between may change what it is built from', at: change };
  if (!isSealed && isInTry(node))
    return { kind: 'state', reason: 'the `try` around it may be there to catch an error from building it', at: node };
  const words = new Set(textOf(source, declarator.init!).match(/[\p{ID_Continue}$]+/gu));
  const isNarrowed = (part: Node): boolean =>
    textOf(source, part)
      .match(/[\p{ID_Continue}$]+/gu)
      ?.some((word) => words.has(word)) ?? false;
  if (isChecked(source) && node.type !== T.TemplateLiteral && !declarator.id.typeAnnotation && passed.some(isNarrowed))
    return { kind: 'types', reason: 'a condition in between may narrow its type', at: node };
  const hides =
    isBranch &&
    source.scopes.acquire(to)?.block === to &&
    source.scopes.acquire(to)!.variables.some(({ name }) => words.has(name));
  const removal = lineRemoval(source, declarator.parent);
  if (hides || !removal || (!isBranch && !startsLine(source, to)))
    return { kind: 'scope', reason: 'its declaration cannot move as it is written', at: declarator };
  const margin = isBranch ? marginIn(source, to) : indentOf(source, to);
  const statement = `const ${dedented(source, declarator, margin, source.text.slice(declarator.range[0], declarator.parent.range[1]).replace(/\s*;$/, ''))}`;
  const at = (commentsAbove(source, to)[0] ?? to).range[0];
  const edits = isBranch
    ? prepended(source, to, statement)
    : [between(at, at, codeAt(source, margin)`${statement};\n`)];
  return { title: 'Build it only where it is used', edits: [removal, ...edits], isMove: true };
}
