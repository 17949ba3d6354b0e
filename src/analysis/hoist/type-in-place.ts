// The type to write for a literal that escapes, so that the code around it keeps its types.
import { type IndexedFile, textOf } from '../source/indexed-file';
import { isFunction, type Node, ownerOf, T, type TSESTree } from '../syntax/nodes';
import type { Constant } from '../types/constant';
import { inferredType, mutableLiteralType } from './type-text';

/**
 * Where the literal gives a field, a parameter or a function's result its type, that is the wide one which TypeScript
 * infers. Elsewhere it meets a type that is declared somewhere, which only the narrowest one is sure to fit.
 */
export function typeInPlace(source: IndexedFile, node: Node, value: Constant): string | undefined {
  const holder = holderOf(node);
  if (!holder) return mutableLiteralType(value);
  const { written } = holder;
  if (!written) return inferredType(value, '"');
  // No narrower type fits a collection.
  return value.kind === 'set' || value.kind === 'map'
    ? textOf(source, written.typeAnnotation)
    : mutableLiteralType(value);
}

function holderOf(node: Node): { written: TSESTree.TSTypeAnnotation | undefined } | undefined {
  const parent = node.parent!;
  if (parent.type === T.PropertyDefinition) return { written: parent.typeAnnotation };
  if (parent.type === T.AssignmentPattern && isFunction(parent.parent)) return { written: parent.left.typeAnnotation };
  if (parent.type !== T.ReturnStatement && parent.type !== T.ArrowFunctionExpression) return undefined;
  const owner = ownerOf(node);
  if (!isFunction(owner)) return undefined;
  // A callback's result has the type that its caller asks for.
  const isTypedElsewhere = owner.parent.type === T.CallExpression || owner.parent.type === T.Property;
  return isTypedElsewhere && !owner.returnType ? undefined : { written: owner.returnType };
}
