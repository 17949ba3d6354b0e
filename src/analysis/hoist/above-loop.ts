// Moves a value above a loop. One that can throw, or that the loop may not need, is built where it stands, on first use.
import { isContainer } from '../constant';
import type { Edit } from '../finding';
import { isReadableAt } from '../safety/invariance';
import { mayBeNarrowed } from '../safety/narrowing';
import type { TypeContext } from '../safety/types';
import { commentBefore, commentsBetween, indentOf, type Source, textOf } from '../source';
import { isFunction, type Node, T } from '../syntax';
import type { Reading } from '../values/reader';
import { dedented, isIndexed } from './declaration';
import type { Layout } from './layout';
import { lineRemoval } from './line-removal';
import type { Names } from './names';
import { filledOnFirstUse, replace } from './replacement';
import { evidentType } from './type-text';

export interface Invariant {
  node: Node;
  reading: Reading;
  types: TypeContext;
  statement: Node;
}

export interface Move {
  name: string;
  lazy: boolean;
  edits: Edit[];
}

/** Longer code is not searched for other uses of a name. */
const MAX_SEARCHED = 20_000;

/** The mover gives undefined where the value's type cannot be kept. */
export function loopMover(source: Source, layout: Layout, names: Names): (target: Invariant) => Move | undefined {
  const declared = new Map<string, { name: string; insertion: Edit }>();
  return (target) => {
    const { node, reading, types, statement } = target;
    const lazy = !canBuildEarly(source, target);
    const own = lazy ? undefined : ownStatement(source, node, statement);
    if (own) {
      const insertion = insertAbove(source, layout, statement, dedented(source, own.node, indentOf(source, statement)));
      return { name: own.name, lazy, edits: [insertion, own.removal] };
    }
    const type = lazy && types.checked ? evidentType(source, node, reading.value) : undefined;
    const needsType = lazy || types.declared || types.satisfies || types.cast || isIndexed(node, reading.value);
    if (types.checked && needsType && !type) return undefined;

    const code = textOf(source, node);
    const key = `${statement.range[0]} ${lazy} ${code}`;
    if (!declared.has(key)) {
      const name = names.local(node, reading.value);
      const typed = type && source.isTypeScript ? `${name}: ${type} | undefined` : name;
      const jsdoc = type && !source.isTypeScript ? `/** @type {${type} | undefined} */ ` : '';
      // In a loop, a `var` with no initializer would keep its value from the turn before.
      const declaration = lazy
        ? jsdoc + (layout.isEs5 ? `var ${name} = undefined` : `let ${typed}`)
        : `${layout.isEs5 ? 'var' : 'const'} ${name} = ${dedented(source, node, indentOf(source, statement))}`;
      declared.set(key, { name, insertion: insertAbove(source, layout, statement, declaration + layout.semicolon) });
    }
    const { name, insertion } = declared.get(key)!;
    const replacement = replace(
      source,
      { node, types, lazy: true },
      lazy ? filledOnFirstUse(layout, name, code) : name,
    );
    return { name, lazy, edits: [insertion, replacement] };
  };
}

function canBuildEarly(source: Source, { node, reading, types, statement }: Invariant): boolean {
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
  source: Source,
  value: Node,
  loop: Node,
): { node: Node; name: string; removal: Edit } | undefined {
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
  return { node, name, removal };
}

/** Above the statement and the comments that belong to it. */
function insertAbove(source: Source, { newline }: Layout, statement: Node, declaration: string): Edit {
  let { range, loc } = statement as Pick<Node, 'range' | 'loc'>;
  const startsLine = (at: Pick<Node, 'range' | 'loc'>): boolean =>
    at.loc.start.column < 200 && !source.text.slice(at.range[0] - at.loc.start.column, at.range[0]).trim();
  const isFirstOfFile = source.program.body[0] === statement && commentsBetween(source, 0, range[0]).length > 0;
  for (let above = commentBefore(source, range[0]); above && !isFirstOfFile; above = commentBefore(source, range[0])) {
    if (above.loc.end.line < loc.start.line - 1 || !startsLine(above)) break;
    ({ range, loc } = above);
  }
  const ownLine = startsLine({ range, loc });
  const needsEnd =
    !declaration.endsWith(';') && (!ownLine || /[([`+\-/<]/.test(source.text.charAt(statement.range[0])));
  const text = declaration + (needsEnd ? ';' : '') + (ownLine ? newline + indentOf(source, statement) : ' ');
  return { start: range[0], end: range[0], text };
}
