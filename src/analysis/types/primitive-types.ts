// Which variables surely hold a string or a number, though nobody knows which one.
import type { Variable } from '@typescript-eslint/scope-manager';
import { callsOf, initializerOf, isFixed, kindOf, parametersOf } from '../source/bindings';
import { globalPath, type IndexedFile, variableOf } from '../source/indexed-file';
import { memoized } from '../source/memo';
import { calleeName, isFunction, type Node, receiverOf, T, unwrap } from '../syntax/nodes';

const KEYWORDS = new Map([
  [T.TSStringKeyword, 'string'],
  [T.TSNumberKeyword, 'number'],
]);
const CONVERSIONS = new Map([
  ['String', 'string'],
  ['Number', 'number'],
  ['parseInt', 'number'],
  ['parseFloat', 'number'],
]);
const STRING_RESULTS = /^(to(Lower|Upper)Case|trim(Start|End)?|slice|substring|replace(All)?|repeat|pad(Start|End))$/;

export const primitiveTypeOf = memoized((variable: Variable, source: IndexedFile): string | undefined => {
  const { name, node: owner } = variable.defs[0]!;
  const annotation = name.type === T.Identifier && !name.optional ? name.typeAnnotation : undefined;
  if (annotation) return KEYWORDS.get(annotation.typeAnnotation.type);
  if (kindOf(variable) === 'Parameter' && isFunction(owner) && isFixed(source, variable)) {
    const index = parametersOf(owner).indexOf(name);
    const types = (index < 0 ? undefined : callsOf(source, owner))?.map(({ arguments: given }) =>
      given.some(({ type }) => type === T.SpreadElement) ? undefined : typeOf(source, given[index]),
    );
    return new Set(types).size === 1 ? types![0] : undefined;
  }
  return kindOf(variable) === 'var' ? undefined : typeOf(source, initializerOf(source, variable));
});

export function typeOf(source: IndexedFile, expression: Node | undefined): string | undefined {
  const node = expression && unwrap(expression);
  switch (node?.type) {
    case T.Literal:
      return typeof node.value === 'string' || typeof node.value === 'number' ? typeof node.value : undefined;
    case T.TemplateLiteral:
      return 'string';
    case T.Identifier: {
      const variable = variableOf(source, node);
      return variable && primitiveTypeOf(variable, source);
    }
    case T.BinaryExpression:
      return node.operator === '+' && [node.right, node.left].some((side) => typeOf(source, side) === 'string')
        ? 'string'
        : undefined;
    case T.CallExpression:
      if (STRING_RESULTS.test(calleeName(node) ?? ''))
        return typeOf(source, receiverOf(node)) === 'string' ? 'string' : undefined;
      return CONVERSIONS.get(globalPath(source, node.callee) ?? '');
    default:
      return undefined;
  }
}
