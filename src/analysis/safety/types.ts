// TypeScript types a literal partly by its context. This finds that type, so that the constant can keep it.
import type { Variable } from '@typescript-eslint/scope-manager';
import type { Refusal } from '../escape/refusal';
import { fixedFunction, isTopLevel, parametersOf } from '../source/bindings';
import { homeOf, topStatement } from '../source/homes';
import { commentBefore, commentsBetween, type IndexedFile, skipSpaceBack, textOf } from '../source/indexed-file';
import { isWrapper, memberName, type Node, T, unwrap, withWrappers } from '../syntax/nodes';
import { isChecked } from '../types/checked';
import { constructedClass } from '../types/classes';
import { mayBeNarrowed, mayBeUnion } from '../types/narrowing';
import type { Reading } from '../values/reader';

export interface TypeContext {
  checked: boolean;
  /** The type of the variable or parameter that the literal initializes. */
  declared?: string;
  /** That type, where it may be a union: the variable is narrowed by the value's own type, which must be kept. */
  satisfies?: string;
  /** The type in a JSDoc cast around the literal. */
  cast?: string;
  /** The expression holds assertions or type arguments, so its type cannot be told from its value. */
  asserted: boolean;
  /** The value may meet a written type, to which a read-only one would not be assignable. */
  keepMutable: boolean;
}

/** `spelled` is an explicit type for an escaping value, which replaces its contextual type. */
type Check = (
  node: Node,
  reading: Reading,
  aliases: Variable[],
  toModule: boolean,
  spelled?: string,
) => TypeContext | Refusal;

export function typeCheck(source: IndexedFile): Check {
  return (node, reading, aliases, toModule, spelled) => {
    const checked = isChecked(source);
    const refuse = (reason: string, at = node): Refusal => ({ kind: 'types', reason, at });
    // A string, a regex and a formatter have the same type wherever they stand.
    const isShaped = 'items' in reading.value;
    const { declared, at } = isShaped && checked ? declaredType(source, node) : { declared: undefined, at: node };
    const cast = isShaped ? castType(source, node) : undefined;
    const inside = typesInside(source, node);
    const written = [declared, cast, ...inside, ...(spelled && /^[A-Z]\w*</.test(spelled) ? [spelled] : [])]
      .filter((type) => type !== undefined)
      .join(' ');
    const local = written && (localName(source, node, written) ?? localName(source, at, written));
    if (local) return refuse(`its type names \`${local}\`, which is not known at the top of the file`, at);

    const takesType = isShaped || (node.type === T.TemplateLiteral && reading.hasOwnType);
    const contextual = takesType && !cast && !isWrapper(node) && !declared && !standsAlone(source, node);
    const asserted = inside.length > 0 || reading.hasOwnType;
    const keepMutable =
      contextual || aliases.some((alias) => meetsType(source, alias, reading.value.kind === 'object'));
    if (!checked) return { checked, asserted, keepMutable };
    const isHandedOn = contextual || (!declared && !cast && !isWrapper(node) && node.parent!.type === T.CallExpression);
    if (spelled !== undefined && isHandedOn) return { checked, declared: spelled, asserted, keepMutable: true };
    if (contextual) return refuse('it takes its type from the code around it', node.parent);
    for (const [input, mention] of toModule && reading.hasOwnType ? reading.inputs : []) {
      if (mayChangeType(source, input, node, isShaped))
        return refuse(`\`${input.name}\` may have another type at the top of the file`, mention);
    }
    if (!declared || node.parent!.type !== T.VariableDeclarator || !mayBeUnion(source, declared))
      return { checked, declared, cast, asserted, keepMutable };
    if (isWrapper(node) || cast) return { checked, cast, asserted, keepMutable: true };
    if (!source.isTypeScript || source.project?.lacksSatisfies)
      return refuse('it narrows the type of its variable', at);
    return { checked, satisfies: declared, asserted: true, keepMutable: true };
  };
}

function mayChangeType(source: IndexedFile, input: Variable, node: Node, isShaped: boolean): boolean {
  const { name, node: declarator } = input.defs[0]!;
  if (declarator.type !== T.VariableDeclarator || !isTopLevel(source, input)) return false;
  const annotation = declarator.id === name ? declaredType(source, declarator.init ?? name).declared : undefined;
  if (annotation && mayBeUnion(source, annotation)) return isShaped || /null|undefined/.test(annotation);
  const isEvident =
    declarator.init &&
    /^(Literal|TemplateLiteral|(Array|Object|New|.*Function)Expression)$/.test(unwrap(declarator.init).type);
  return !isEvident && mayBeNarrowed(source, input, node);
}

function castType(source: IndexedFile, node: Node): string | undefined {
  const before = skipSpaceBack(source, node.range[0]) - 1;
  const isGrouped = source.text[before] === '(' && /^\s*\)/.test(source.text.slice(node.range[1], node.range[1] + 200));
  return isGrouped ? jsdocType(source, before) : undefined;
}

function standsAlone(source: IndexedFile, node: Node): boolean {
  const parent = node.parent!;
  if (parent.type === T.VariableDeclarator) return parent.id.type === T.Identifier;
  if (parent.type === T.CallExpression) {
    const hasParameterTypes = fixedFunction(source, parent.callee) ?? constructedClass(source, parent);
    return (
      parent.arguments[0] === node &&
      !parent.typeArguments &&
      !typesArgument(parent.callee) &&
      !hasParameterTypes &&
      node.type !== T.TemplateLiteral
    );
  }
  return [T.MemberExpression, T.ForOfStatement, T.ForInStatement, T.BinaryExpression, T.TemplateLiteral].includes(
    parent.type,
  );
}

/** `Array.from` types its argument by what is wanted of its result, and `concat` by its receiver. */
function typesArgument(callee: Node): boolean {
  return /^(from|concat)$/.test(memberName(callee) ?? '');
}

function declaredType(source: IndexedFile, node: Node): { declared?: string; at: Node } {
  const { parent } = node;
  if (parent?.type === T.CallExpression) {
    const callee = fixedFunction(source, parent.callee);
    const parameter = callee && parametersOf(callee)[(parent.arguments as Node[]).indexOf(node)];
    const type = parameter?.type === T.Identifier ? parameter.typeAnnotation?.typeAnnotation : undefined;
    return { declared: type && textOf(source, type), at: type ?? node };
  }
  if (parent?.type !== T.VariableDeclarator) return { at: node };
  const annotation = parent.id.typeAnnotation?.typeAnnotation;
  if (annotation) return { declared: textOf(source, annotation), at: annotation };
  const isFirst = parent.parent.declarations[0] === parent;
  return {
    declared: jsdocType(source, parent.range[0]) ?? (isFirst ? jsdocType(source, parent.parent.range[0]) : undefined),
    at: parent.id,
  };
}

function jsdocType(source: IndexedFile, offset: number): string | undefined {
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

function typesInside(source: IndexedFile, node: Node | null): string[] {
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
        typesInside(source, property.type === T.Property ? property.value : property),
      );
    case T.SpreadElement:
      return typesInside(source, node.argument);
    case T.MemberExpression:
      return typesInside(source, node.object);
    case T.TemplateLiteral:
      return node.expressions.flatMap((part) => typesInside(source, part));
    case T.BinaryExpression:
      return [node.left, node.right].flatMap((part) => typesInside(source, part));
    case T.CallExpression:
    case T.NewExpression:
      return [
        ...(node.typeArguments ? [textOf(source, node.typeArguments)] : []),
        ...[node.callee, ...node.arguments].flatMap((part) => typesInside(source, part)),
      ];
    default:
      return [];
  }
}

function localName(source: IndexedFile, node: Node, types: string): string | undefined {
  // Quoted text, and the names of properties and tuple members, refer to nothing.
  const words = new Set(types.replace(/'[^']*'|"[^"]*"|(?<=[{,;[]\s*)[\w$]+\??:/g, ' ').match(/[\p{ID_Continue}$]+/gu));
  if (words.has('this')) return 'this';
  const generic = [...words].find((word) => source.component?.generics.has(word));
  if (generic) return generic;
  const { block } = homeOf(source, node);
  for (let around = node.parent; around?.parent && around !== block; around = around.parent) {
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

function meetsType(source: IndexedFile, alias: Variable, isObject: boolean): boolean {
  return alias.references.some((reference) => {
    const use = withWrappers(reference.identifier);
    if (use !== reference.identifier || commentBefore(source, use.range[0] - 1)) return true;
    // An object that is spread from an array or a Set gets the methods of its type.
    if (use.parent.type === T.SpreadElement) return !isObject && use.parent.parent.type === T.ObjectExpression;
    return !reference.init && ![T.MemberExpression, T.ForOfStatement].includes(use.parent.type);
  });
}
