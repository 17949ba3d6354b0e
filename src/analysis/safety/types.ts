// A literal takes part of its type from where it stands. This finds that type, so that the constant can keep it.
import type { Variable } from '@typescript-eslint/scope-manager';
import type { Container } from '../constant';
import { commentBefore, commentsBetween, skipSpaceBack, type Source, textOf, topStatement } from '../source';
import { isWrapper, type Node, T, withWrappers } from '../syntax';
import type { Refusal } from './refusal';

export interface TypeContext {
  /** The file is TypeScript, or JavaScript that shows signs of being checked. */
  checked: boolean;
  /** The type of the variable that the literal initializes. */
  declared?: string;
  /** The type in a JSDoc cast around the literal. */
  cast?: string;
  /** The expression holds assertions or type arguments, so its type cannot be told from its value. */
  asserted: boolean;
  /** The value may meet a written type, to which a read-only one would not be assignable. */
  keepMutable: boolean;
}

export function typeCheck(
  source: Source,
): (node: Node, value: Container, aliases: Variable[]) => TypeContext | Refusal {
  const checked = source.isTypeScript || /@ts-check|@(type|param|returns?|typedef) *\{/.test(source.text);
  return (node, value, aliases) => {
    const { declared, at } = declaredType(source, node);
    const before = skipSpaceBack(source, node.range[0]) - 1;
    const isGrouped =
      source.text[before] === '(' && /^\s*\)/.test(source.text.slice(node.range[1], node.range[1] + 200));
    const cast = isGrouped ? jsdocType(source, before) : undefined;
    const written = [declared, cast, ...typesInside(source, node)].filter((type) => type !== undefined);
    const local = written.length > 0 ? localName(source, node, written.join(' ')) : undefined;
    if (local)
      return { kind: 'types', reason: `its type names \`${local}\`, which is not known at the top of the file`, at };
    const contextual = value.kind !== 'regex' && !cast && !isWrapper(node) && !standsAlone(node);
    if (checked && contextual)
      return { kind: 'types', reason: 'it takes its type from the code around it', at: node.parent! };
    if (checked && /@ts-(ignore|expect-error)/.test(commentsAbove(source, node))) {
      return { kind: 'types', reason: 'a comment silences type errors on its line', at: node };
    }
    const asserted = isWrapper(node) || typesInside(source, node).length > 0;
    return {
      checked,
      declared,
      cast,
      asserted,
      keepMutable: contextual || aliases.some((alias) => meetsType(source, alias)),
    };
  };
}

function standsAlone(node: Node): boolean {
  const parent = node.parent!;
  if (parent.type === T.VariableDeclarator) return parent.id.type === T.Identifier;
  if (parent.type === T.CallExpression) return parent.typeArguments === undefined && !isFrom(parent.callee);
  return [T.MemberExpression, T.ForOfStatement, T.ForInStatement, T.BinaryExpression, T.TemplateLiteral].includes(
    parent.type,
  );
}

/** `Array.from` infers the type of its argument from the type wanted of its result. */
function isFrom(callee: Node): boolean {
  return callee.type === T.MemberExpression && callee.property.type === T.Identifier && callee.property.name === 'from';
}

function declaredType(source: Source, node: Node): { declared?: string; at: Node } {
  const { parent } = node;
  if (parent?.type !== T.VariableDeclarator) return { at: node };
  const annotation = parent.id.typeAnnotation?.typeAnnotation;
  if (annotation) return { declared: textOf(source, annotation), at: annotation };
  const isFirst = parent.parent.declarations[0] === parent;
  return {
    declared: jsdocType(source, parent.range[0]) ?? (isFirst ? jsdocType(source, parent.parent.range[0]) : undefined),
    at: parent.id,
  };
}

function jsdocType(source: Source, offset: number): string | undefined {
  const comment = source.isTypeScript ? undefined : commentBefore(source, offset);
  const rest = comment && /^\*[^]*?@type\s*\{([^]*)/.exec(comment.value)?.[1];
  for (let i = 0, depth = 1; rest && i < rest.length; i++) {
    if (rest[i] === '{') depth++;
    if (rest[i] === '}' && --depth === 0)
      return rest
        .slice(0, i)
        .replace(/\s*\n\s*\*?/g, ' ')
        .trim();
  }
  return undefined;
}

function typesInside(source: Source, node: Node | null): string[] {
  if (!node || !source.isTypeScript) return [];
  if (isWrapper(node))
    return [
      'typeAnnotation' in node ? textOf(source, node.typeAnnotation) : '',
      ...typesInside(source, node.expression),
    ];
  switch (node.type) {
    case T.ArrayExpression:
      return node.elements.flatMap((element) => typesInside(source, element));
    case T.ObjectExpression:
      return node.properties.flatMap((property) =>
        typesInside(source, property.type === T.Property ? property.value : null),
      );
    case T.CallExpression:
    case T.NewExpression:
      return [
        ...(node.typeArguments ? [textOf(source, node.typeArguments)] : []),
        ...typesInside(source, node.arguments[0] ?? null),
      ];
    default:
      return [];
  }
}

function localName(source: Source, node: Node, types: string): string | undefined {
  // Quoted text, and the names of properties and tuple members, refer to nothing.
  const words = new Set(types.replace(/'[^']*'|"[^"]*"|(?<=[{,;[]\s*)[\w$]+\??:/g, ' ').match(/[\p{ID_Continue}$]+/gu));
  if (words.has('this')) return 'this';
  for (let around = node.parent; around?.parent; around = around.parent) {
    for (let scope = source.scopes.acquire(around, true); scope?.block === around; scope = scope.upper) {
      for (const word of words) if (scope.set.has(word) && !isOwnName(around, word)) return word;
    }
  }
  if (source.isTypeScript) return undefined;
  const statement = topStatement(source, node);
  const comments = commentsBetween(
    source,
    commentBefore(source, statement.range[0])?.range[0] ?? statement.range[0],
    statement.range[1],
  );
  const declarations = comments.filter(({ value }) => /@(template|typedef|callback)/.test(value));
  const lines = declarations.map(({ value }) => value.replace(/@(param|returns?)\b.*/g, '').replace(/\{[^@]*\}/g, ''));
  return lines
    .join(' ')
    .match(/[\w$]+/g)
    ?.find((word) => words.has(word));
}

/** A class has its own name in its inner scope as well as outside. */
function isOwnName(node: Node, name: string): boolean {
  return node.type === T.ClassDeclaration && node.id?.name === name;
}

function commentsAbove(source: Source, { range, loc }: Node): string {
  const lineStart = range[0] - loc.start.column;
  return commentBefore(source, lineStart)?.value ?? '';
}

function meetsType(source: Source, alias: Variable): boolean {
  return alias.references.some((reference) => {
    const use = withWrappers(reference.identifier);
    if (use !== reference.identifier || commentBefore(source, use.range[0] - 1)) return true;
    return !reference.init && ![T.MemberExpression, T.ForOfStatement, T.SpreadElement].includes(use.parent.type);
  });
}
