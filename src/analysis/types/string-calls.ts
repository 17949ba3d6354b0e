// In untyped code nothing proves that `x` in `x.replace(/…/, y)` is a string. It is taken for one only where the call
// has the shape of the string method, and nothing else in the file says otherwise.
import type { Variable } from '@typescript-eslint/scope-manager';
import { kindOf, moduleOf } from '../source/bindings';
import { type IndexedFile, variableOf } from '../source/indexed-file';
import { memoized } from '../source/memo';
import { definesMethod } from '../source/methods';
import { type Call, isFunction, isWriteTarget, memberName, receiverOf, T, unwrap } from '../syntax/nodes';
import { typeOf } from './primitive-types';

const ARGUMENT_COUNTS = new Map([
  ['replace', [2]],
  ['replaceAll', [2]],
  ['match', [1]],
  ['matchAll', [1]],
  ['search', [1]],
  ['split', [1, 2]],
]);
const NEVER_STRINGS = new Set([T.ThisExpression, T.Super, T.NewExpression, T.ObjectExpression, T.ArrayExpression]);
const OBJECT_TYPES = new Set([T.TSTypeLiteral, T.TSInterfaceDeclaration, T.ClassDeclaration]);

export function isStringCall(source: IndexedFile, call: Call, method: string): boolean {
  const counts = ARGUMENT_COUNTS.get(method);
  if (!counts || call.type !== T.CallExpression) return false;
  const receiver = receiverOf(call)!;
  if (typeOf(source, receiver) === 'string') return true;
  if (!counts.includes(call.arguments.length) || NEVER_STRINGS.has(receiver.type)) return false;
  // A string method gives its result and does nothing else, but for calling a replacer.
  const replacer = call.arguments[1];
  if (call.parent.type === T.ExpressionStatement && !(replacer && isFunction(replacer))) return false;
  if (definesMethod(source, method, { countsShorthand: false })) return false;
  const variable = variableOf(source, receiver);
  return !variable || !showsObject(variable, source);
}

const showsObject = memoized((variable: Variable, source: IndexedFile): boolean => {
  const { name, node } = variable.defs[0]!;
  if (moduleOf(source, variable) !== undefined || /^(Function|Class)Name$/.test(kindOf(variable))) return true;
  const type = name.type === T.Identifier ? name.typeAnnotation?.typeAnnotation : undefined;
  const declared = type?.type === T.TSTypeReference ? variableOf(source, type.typeName)?.defs[0]?.node : type;
  if (declared && OBJECT_TYPES.has(declared.type)) return true;
  if (node.type === T.VariableDeclarator && node.id === name && node.init && NEVER_STRINGS.has(unwrap(node.init).type))
    return true;
  const uses = variable.references.map(({ identifier }) => identifier.parent);
  // Code that asks what a value is uses it in several ways on purpose.
  if (uses.some((use) => use.type === T.UnaryExpression && use.operator === 'typeof')) return false;
  return uses.some((use) => {
    if (use.type !== T.MemberExpression || use.computed) return false;
    return isWriteTarget(use) || !(memberName(use)! in String.prototype);
  });
});
