// The type that a TypeScript file writes for an expression, as far as the file alone tells.
import { initializerOf } from '../source/bindings';
import { type IndexedFile, textOf, variableOf } from '../source/indexed-file';
import { calleeName, isFunction, keyName, memberName, type Node, receiverOf, T } from '../syntax/nodes';

/** Types may refer to each other in a circle. */
const MOST_STEPS = 12;
const GIVES_ELEMENTS = /^(forEach|map|flatMap|filter|find|some|every)$/;

/** Its text, with the file's own aliases resolved. */
export function writtenTypeOf(source: IndexedFile, node: Node): string | undefined {
  let steps = 0;

  function resolved(type: Node | undefined): Node | undefined {
    const name = type?.type === T.TSTypeReference && !type.typeArguments ? type.typeName : undefined;
    const [definition, ...merged] = (name && variableOf(source, name)?.defs) ?? [];
    if (++steps > MOST_STEPS || merged.length > 0) return undefined;
    if (definition?.node.type === T.TSInterfaceDeclaration) return definition.node.body;
    return definition?.node.type === T.TSTypeAliasDeclaration ? resolved(definition.node.typeAnnotation) : type;
  }

  function elementOf(list: Node | undefined): Node | undefined {
    let type = list && typeOf(list);
    if (type?.type === T.TSTypeOperator && type.operator === 'readonly') type = type.typeAnnotation;
    return resolved(type?.type === T.TSArrayType ? type.elementType : undefined);
  }

  function typeOf(expression: Node): Node | undefined {
    if (++steps > MOST_STEPS) return undefined;
    if (expression.type === T.TSAsExpression) return resolved(expression.typeAnnotation);
    if (expression.type === T.MemberExpression) {
      const holder = typeOf(expression.object);
      const members =
        holder?.type === T.TSInterfaceBody ? holder.body : holder?.type === T.TSTypeLiteral ? holder.members : [];
      const property = members.find(
        (one) => one.type === T.TSPropertySignature && keyName(one.key, one.computed) === memberName(expression),
      );
      return property?.type === T.TSPropertySignature && !property.optional
        ? resolved(property.typeAnnotation?.typeAnnotation)
        : undefined;
    }
    const variable = variableOf(source, expression);
    const { name, node: owner } = variable?.defs[0] ?? {};
    if (name?.type !== T.Identifier || !owner || name.optional) return undefined;
    if (name.typeAnnotation) return resolved(name.typeAnnotation.typeAnnotation);
    const around = isFunction(owner) ? owner.parent : owner.parent?.parent;
    if (around?.type === T.ForOfStatement && name.parent === owner && around.left === owner.parent)
      return elementOf(around.right);
    if (around?.type === T.CallExpression && isFunction(owner) && owner.params[0] === name)
      return GIVES_ELEMENTS.test(calleeName(around) ?? '') ? elementOf(receiverOf(around)) : undefined;
    const init = initializerOf(source, variable!);
    return init && typeOf(init);
  }

  const type = source.isTypeScript ? typeOf(node) : undefined;
  return type && textOf(source, type);
}
