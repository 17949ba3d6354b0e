// const methods = ['GET'];  …  methods.includes(method)   becomes   METHODS.includes(method), with no `methods` left.
import type { Variable } from '@typescript-eslint/scope-manager';
import type { Edit } from '../finding';
import { isExported, isFixed, isOpenToOthers } from '../source/bindings';
import { commentsBetween, type IndexedFile } from '../source/indexed-file';
import { oncePerFile } from '../source/memo';
import { canGo, commentsAbove, commentsAfter, ownEnd, removal, siblingsOf, startsLine } from '../source/statements';
import { contains, type Node, T, type TSESTree } from '../syntax/nodes';
import type { Hoistable } from './declaration';
import { directivesOf } from './directives';
import { isOfOtherCode } from './lint-rules';

export interface Alias {
  /** The comments that describe the declaration, and move with it. */
  above: TSESTree.Comment[];
  trailing: TSESTree.Comment[];
  /** The variable's name, where that is spelled as a constant's and names nothing else in the file. */
  spareName?: string;
  /** Takes the variable out, and puts the constant in its place. */
  edits(name: string): Edit[];
}

/** Undefined where the value is not a variable's, or the variable has to stay. */
export function removableAlias(source: IndexedFile, { node, types, lazy }: Hoistable): Alias | undefined {
  const declarator = node.parent!;
  if (lazy || declarator.type !== T.VariableDeclarator || declarator.id.type !== T.Identifier) return undefined;
  // The variable's written type is then wider than the constant's.
  if (types.satisfies || (declarator.id.typeAnnotation && !types.declared)) return undefined;
  const [variable] = source.scopes.getDeclaredVariables(declarator) as [Variable];
  const statement = declarator.parent;
  const uses = variable.references.flatMap(({ identifier }): Node[] =>
    identifier === declarator.id ? [] : [identifier],
  );
  if (uses.length === 0 || !siblingsOf(statement) || !isOnlyAName(source, variable, declarator, uses)) return undefined;
  // A constant gets a template's text as its type, and a `let` gets `string`.
  if (types.checked && statement.kind !== 'const' && node.type === T.TemplateLiteral) return undefined;
  const gone =
    statement.declarations.length > 1 ? fromList(source, declarator) : wholeStatement(source, statement, node);
  if (
    !gone ||
    commentsBetween(source, gone.inner[0], gone.inner[1]).some(
      (one) => !contains(node, one) && !/@type\b|__PURE__|ignore/.test(one.value),
    )
  )
    return undefined;
  const renamed = (use: Node, name: string): Edit => {
    const isShorthand = use.parent!.type === T.Property && use.parent!.shorthand;
    return { start: use.range[0], end: use.range[1], text: isShorthand ? `${variable.name}: ${name}` : name };
  };
  const isSpare = /^[A-Z][A-Z\d_]+$/.test(variable.name) && namesOnlyOne(source).has(variable.name);
  return {
    ...gone,
    spareName: isSpare ? variable.name : undefined,
    edits: (name) => [gone.edit, ...uses.map((use) => renamed(use, name))],
  };
}

/** The names that the file declares once, and does not also take from outside. */
export const namesOnlyOne = oncePerFile(({ scopes, component }: IndexedFile): Set<string> => {
  const [seen, once] = [new Set<string>(component?.markupNames), new Set<string>()];
  for (const { identifier } of scopes.globalScope!.through) seen.add(identifier.name);
  for (const { name } of scopes.scopes.flatMap(({ variables }) => variables)) {
    if (seen.has(name)) once.delete(name);
    else once.add(name);
    seen.add(name);
  }
  return once;
});

/** Every use runs after the initialization, and nothing else refers to the name. */
function isOnlyAName(
  source: IndexedFile,
  variable: Variable,
  declarator: TSESTree.VariableDeclarator,
  uses: Node[],
): boolean {
  if (!isFixed(source, variable) || isExported(variable) || isOpenToOthers(source, variable)) return false;
  const { kind, parent: block } = declarator.parent;
  if (variable.scope.block === source.program || block.type === T.SwitchCase) return false;
  if (commentsBetween(source, ...block.range).some(({ value }) => value.includes(`typeof ${variable.name}`)))
    return false;
  return uses.every((use) => {
    if (use.type !== T.Identifier || use.range[0] < declarator.range[1] || !contains(block, use)) return false;
    // A function declaration can be called from above, where a `var` is still undefined.
    for (let around = use.parent; kind === 'var' && around !== block; around = around.parent!)
      if (around.type === T.FunctionDeclaration) return false;
    return true;
  });
}

type Gone = Omit<Alias, 'edits'> & { edit: Edit; inner: TSESTree.Range };

function wholeStatement(source: IndexedFile, statement: Node, value: Node): Gone | undefined {
  if (!canGo(source, statement)) return undefined;
  const end = ownEnd(source, statement);
  const trailing = commentsAfter(source, end);
  const all = commentsAbove(source, statement);
  const { byLine } = directivesOf(source);
  const directives = [statement.loc.start.line, statement.loc.end.line].flatMap((line) => byLine.get(line) ?? []);
  const outer = directives.filter(({ comment }) => !contains(value, comment));
  const last = trailing.at(-1)?.range[1] ?? end;
  const hasOwnLines = startsLine(source, statement) && /^[ \t]*[\r\n]/.test(source.text.slice(last, last + 200));
  if (outer.some(({ rules, isCounted }) => isCounted || rules.some(isOfOtherCode) || !hasOwnLines)) return undefined;
  // A region's comment stays where it is, and so does all above it.
  const isBound = (comment: TSESTree.Comment): boolean =>
    /^\s*\S*(\s\S+)?[-: ]((en|dis)able\b(?!-)|start|stop|end)\b/.test(comment.value) &&
    /lint|ignore|coverage|alloclens/.test(comment.value);
  if (trailing.some(isBound)) return undefined;
  const own = all.slice(all.findLastIndex(isBound) + 1);
  const isOfValue = ({ value: text }: TSESTree.Comment): boolean => text.startsWith('*');
  const first = opensAStep(statement)
    ? own.findIndex((one) => isOfValue(one) || outer.some(({ comment }) => comment === one))
    : 0;
  const above = first < 0 ? [] : own.slice(first);
  return {
    above,
    trailing,
    edit: removal(source, (above[0] ?? statement).range[0], last),
    inner: [statement.range[0], end],
  };
}

/** A comment above a short declaration that other code follows at once is about them all. */
function opensAStep(statement: Node): boolean {
  const siblings = siblingsOf(statement)!;
  const next = siblings[siblings.indexOf(statement) + 1]!;
  return statement.loc.start.line + 1 === next.loc.start.line;
}

/** `var a = value, b = 1` loses its `a`. */
function fromList(source: IndexedFile, declarator: TSESTree.VariableDeclarator): Gone | undefined {
  const declarations: Node[] = declarator.parent.declarations;
  const index = declarations.indexOf(declarator);
  const [previous, next] = [declarations[index - 1], declarations[index + 1]];
  const inner: TSESTree.Range = next ? [declarator.range[0], next.range[0]] : [previous!.range[1], declarator.range[1]];
  const hasComments = commentsBetween(source, (previous ?? declarator.parent).range[previous ? 1 : 0], inner[1]).some(
    (one) => !contains(declarator.init!, one),
  );
  const hasDirectives = [declarator.loc.start.line, declarator.loc.end.line].some((line) =>
    directivesOf(source).byLine.has(line),
  );
  if (hasComments || hasDirectives || commentsAfter(source, declarator.parent.range[1]).length > 0) return undefined;
  return { above: [], trailing: [], edit: { start: inner[0], end: inner[1], text: '' }, inner };
}
