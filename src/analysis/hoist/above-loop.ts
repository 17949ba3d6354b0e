// Moves a value above a loop. One that can throw, or that the loop may not need, is built where it stands, on first use.
import type { Refusal } from '../escape/refusal';
import type { Edit } from '../finding';
import { isReadableAt } from '../safety/invariance';
import type { TypeContext } from '../safety/types';
import { commentsBetween, indentOf, type IndexedFile, textOf } from '../source/indexed-file';
import { commentsAbove, CONTINUES, lineRemoval, ownStart, startsLine } from '../source/statements';
import { isFunction, type Node, T } from '../syntax/nodes';
import { isContainer } from '../types/constant';
import { mayBeNarrowed } from '../types/narrowing';
import type { Reading } from '../values/reader';
import { carriedComments, NO_COMMENTS } from './carried-comments';
import type { Hoist } from './combine';
import { dedented, isIndexed } from './declaration';
import type { Wanted } from './names';
import { noName, noType } from './refusals';
import { filledOnFirstUse, replace } from './replacement';
import { styleOf } from './style';
import { evidentType } from './type-text';

export interface Invariant {
  node: Node;
  reading: Reading;
  types: TypeContext;
  statement: Node;
}

/** Longer code is not searched for other uses of a name. */
const MAX_SEARCHED = 20_000;

export function loopMover(
  source: IndexedFile,
  nameFor: (wanted: Wanted) => string | undefined,
): (target: Invariant) => Hoist | Refusal {
  const { usesVar, semicolon } = styleOf(source);
  const declared = new Map<string, { name: string; insertion: Edit }>();
  return (target) => {
    const { node, reading, types, statement } = target;
    const lazy = !canBuildEarly(source, target);
    const comments = lazy ? NO_COMMENTS : carriedComments(source, node, statement.range[0]);
    if ('reason' in comments) return comments;
    const own = lazy || comments.edits.length > 0 ? undefined : ownStatement(source, node, statement);
    if (own) {
      const insertion = insertAbove(
        source,
        statement,
        dedented(source, own.node, indentOf(source, statement), own.code),
      );
      return { name: own.name, lazy, isNamed: true, edits: [insertion, own.removal] };
    }
    const type = lazy && types.checked ? evidentType(source, node, reading.value) : undefined;
    const needsType = lazy || types.declared || types.satisfies || types.cast || isIndexed(node, reading.value);
    if (types.checked && needsType && !type) return noType(node);

    const code = textOf(source, node);
    const key = `${statement.range[0]} ${lazy} ${code} ${[...comments.above, ...comments.trailing].join()}`;
    if (!declared.has(key)) {
      const name = nameFor({ node, reading, kind: 'local' });
      if (!name) return noName(node);
      const typed = type && source.isTypeScript ? `${name}: ${type} | undefined` : name;
      const jsdoc = type && !source.isTypeScript ? `/** @type {${type} | undefined} */ ` : '';
      // In a loop, a `var` with no initializer would keep its value from the previous iteration.
      const declaration = lazy
        ? jsdoc + (usesVar ? `var ${name} = undefined` : `let ${typed}`)
        : `${usesVar ? 'var' : 'const'} ${name} = ${[...comments.inline, dedented(source, node, indentOf(source, statement))].join(' ')}`;
      declared.set(key, { name, insertion: insertAbove(source, statement, declaration + semicolon, comments) });
    }
    const { name, insertion } = declared.get(key)!;
    const replacement = replace(
      source,
      { node, types, lazy: true },
      lazy ? filledOnFirstUse(source, node, name, code) : name,
    );
    return { name, lazy, edits: [insertion, ...comments.edits, replacement] };
  };
}

function canBuildEarly(source: IndexedFile, { node, reading, types, statement }: Invariant): boolean {
  if (reading.works || reading.deferred || !isContainer(reading.value) || isConditional(node, statement)) return false;
  return [...reading.inputs.keys()].every(
    (input) => isReadableAt(source, input, statement) && !(types.checked && mayBeNarrowed(source, input, node)),
  );
}

/** Building above the loop what only a rare branch needs would slow the usual case down. */
function isConditional(node: Node, statement: Node): boolean {
  for (let part = node; part !== statement; part = part.parent!) {
    const around = part.parent!;
    if (around.type === T.SwitchCase || around.type === T.CatchClause) return true;
    if (around.type === T.LogicalExpression && around.right === part) return true;
    if ((around.type === T.IfStatement || around.type === T.ConditionalExpression) && around.test !== part) return true;
  }
  return false;
}

/** `const name = value;` on lines of its own, where that name means nothing else around the loop. */
function ownStatement(
  source: IndexedFile,
  value: Node,
  loop: Node,
): { node: Node; code: string; name: string; removal: Edit } | undefined {
  const declarator = value.parent!;
  if (declarator.type !== T.VariableDeclarator || declarator.id.type !== T.Identifier) return undefined;
  const node = declarator.parent;
  const removal = lineRemoval(source, node);
  if (!removal) return undefined;
  const { name } = declarator.id;
  const around = loop.parent!.parent;
  if (!around || around.range[1] - around.range[0] > MAX_SEARCHED) return undefined;
  const mentions = (within: Node): number =>
    textOf(source, within)
      .split(/[^\p{ID_Continue}$]+/u)
      .filter((word) => word === name).length;
  const scope = isFunction(around) || around.type === T.CatchClause ? around : loop.parent!;
  if (mentions(scope) !== mentions(node.parent)) return undefined;
  return { node, code: source.text.slice(removal.start, removal.end).trim(), name, removal };
}

/** Above the statement and the comments that belong to it. */
function insertAbove(
  source: IndexedFile,
  statement: Node,
  declaration: string,
  { above, trailing, below } = NO_COMMENTS,
): Edit {
  const start = ownStart(source, statement);
  const isGuarded = start < statement.range[0];
  const isFirstOfFile = source.program.body[0] === statement && commentsBetween(source, 0, start).length > 0;
  const [comment] = isFirstOfFile ? [] : commentsAbove(source, statement, start);
  const ownLine =
    comment !== undefined || isGuarded || startsLine(source, statement) || trailing.length + below.length > 0;
  const continues = !isGuarded && CONTINUES.test(source.text.charAt(start));
  const end = !declaration.endsWith(';') && (!ownLine || continues) ? ';' : '';
  const lineStart = styleOf(source).newline + indentOf(source, statement);
  const text =
    [...above, [declaration + end, ...trailing].join(' '), ...below].join(lineStart) + (ownLine ? lineStart : ' ');
  const offset = comment?.range[0] ?? start;
  return { start: offset, end: offset, text };
}
