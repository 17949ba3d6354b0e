// What TypeScript knows of the `key` in `{ … }[key]`. The table's type must give the same result for it.
import { isFixed, kindOf } from '../source/bindings';
import { commentBefore, type IndexedFile, variableOf } from '../source/indexed-file';
import { isFunction, keyName, type Node, T, type TSESTree } from '../syntax/nodes';
import { mayBeNarrowed } from '../types/narrowing';

/** A `key` is one of the table's, or has the type `any`. Only an `unknown` index may be `any` or something else. */
export type Index = 'key' | 'string' | 'key or string' | 'unknown';

export function indexOf(source: IndexedFile, table: Node, { keys }: { keys: string[] }): Index {
  const { property } = table.parent as TSESTree.MemberExpression;
  const variable = variableOf(source, property);
  const name = variable?.defs[0]!.name;
  const written = name?.type === T.Identifier && !name.optional ? name.typeAnnotation?.typeAnnotation : undefined;
  const type = property.type === T.TSAsExpression ? property.typeAnnotation : written;
  if (!type) {
    const isAny = variable && kindOf(variable) === 'Parameter' && isUntyped(source, variable.defs[0]!.node, name!);
    if (isAny && isFixed(source, variable) && !mayBeNarrowed(source, variable, table)) return 'key';
    return source.project?.implicitAny ? 'unknown' : 'key or string';
  }
  const isNarrowed = variable !== undefined && mayBeNarrowed(source, variable, table);
  if (type.type === T.TSAnyKeyword) return isNarrowed ? 'unknown' : 'key';
  if (type.type === T.TSStringKeyword || type.type === T.TSNumberKeyword)
    return isNarrowed ? 'key or string' : 'string';
  // The result of a type parameter is spelled with the table's own type.
  const named = type.type === T.TSTypeReference ? variableOf(source, type.typeName)?.defs[0]!.node : undefined;
  if (named?.type === T.TSTypeParameter) return 'unknown';
  const spelled = named?.type === T.TSTypeAliasDeclaration ? named.typeAnnotation : type;
  const isKey = (member: Node): boolean =>
    member.type === T.TSLiteralType && keys.includes(keyName(member.literal, true) ?? '\0');
  return (spelled.type === T.TSUnionType ? spelled.types : [spelled]).every(isKey) ? 'key' : 'key or string';
}

/** A plain parameter of a function that takes no types from where it stands, and has none in JSDoc. */
function isUntyped(source: IndexedFile, owner: Node, parameter: Node): boolean {
  if (!isFunction(owner) || !(owner.params as Node[]).includes(parameter)) return false;
  const { parent } = owner;
  const isDeclared = owner.type === T.FunctionDeclaration;
  if (!isDeclared && parent.type !== T.MethodDefinition) return false;
  const statement = isDeclared && !parent.type.startsWith('Export') ? owner : parent;
  return source.isTypeScript || !/@(param|arg|type)\b/.test(commentBefore(source, statement.range[0])?.value ?? '');
}
