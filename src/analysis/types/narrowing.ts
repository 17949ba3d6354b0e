// TypeScript narrows a variable's type by the tests and assignments before it. Code that moves may lose that, or gain it.
import type { Variable } from '@typescript-eslint/scope-manager';
import { type IndexedFile, textOf } from '../source/indexed-file';
import { memoized, oncePerFile } from '../source/memo';
import { type Node, T } from '../syntax/nodes';
import { primitiveTypeOf } from './primitive-types';

const NEVER_UNIONS = /^(string|number|RegExp|Iterable|(Readonly)?(Array|Set|Map)|Record|object|any|unknown)$/;
const PASSES_ON = new Set([T.MemberExpression, T.ChainExpression, T.CallExpression, T.TSNonNullExpression]);

/** Whether a test of the variable may stand before `node`. */
export function mayBeNarrowed(source: IndexedFile, variable: Variable, node: Node): boolean {
  return firstTest(variable, source) < node.range[0];
}

const firstTest = memoized((variable: Variable, source: IndexedFile): number => {
  // A string or a number has no members to choose among, and is narrowed only by what is said of it directly.
  const isPrimitive = primitiveTypeOf(variable, source) !== undefined;
  const test = variable.references.find(({ identifier }) => {
    const { parent } = identifier;
    const isArgument = parent.type === T.CallExpression && parent.parent.type !== T.CallExpression;
    const isDirect =
      isArgument || parent.type === T.SwitchStatement || ('operator' in parent && /^[=!]=/.test(parent.operator));
    return (!isPrimitive || isDirect) && isTest(identifier);
  });
  return test?.identifier.range[0] ?? Infinity;
});

function isTest(node: Node): boolean {
  const parent = node.parent!;
  if (PASSES_ON.has(parent.type)) return isTest(parent);
  if (parent.type === T.BinaryExpression) return /=|in/.test(parent.operator);
  // A call on its own may be an assertion.
  if (parent.type === T.ExpressionStatement) return node.type === T.CallExpression;
  if (parent.type === T.VariableDeclarator) return node.type === T.CallExpression;
  return /^(Unary|Logical)Expression$|^Switch/.test(parent.type) || ('test' in parent && parent.test === node);
}

/** Whether a written type may be a union, which the value assigned to it narrows. */
export function mayBeUnion(source: IndexedFile, type: string, depth = 0): boolean {
  let outer = type.replace(/=>/g, '').trim();
  const wrapped = /^(?:Readonly|Partial|Required)<([^]*)>$|^\(([^]*)\)$/.exec(outer);
  if (wrapped && depth < 5) return mayBeUnion(source, wrapped[1] ?? wrapped[2]!, depth + 1);
  for (let last = ''; last !== outer;) [last, outer] = [outer, outer.replace(/[<({[][^<>(){}[\]]*[>)}\]]/g, '#')];
  if (/[|?&]/.test(outer)) return true;
  if (/^(readonly\s+)?#+$/.test(outer) || /\[\]$/.test(type)) return false;
  const name = outer.replace(/#$/, '');
  const declared = typesByName(source).get(name);
  if (declared?.type === T.TSTypeAliasDeclaration && depth < 5)
    return mayBeUnion(source, textOf(source, declared.typeAnnotation), depth + 1);
  return declared ? declared.type !== T.TSInterfaceDeclaration : !NEVER_UNIONS.test(name);
}

const typesByName = oncePerFile(({ program }: IndexedFile): Map<string, Node> => {
  const declarations = program.body.map((node) => (node.type === T.ExportNamedDeclaration && node.declaration) || node);
  return new Map(
    declarations.flatMap((node): [string, Node][] =>
      node.type === T.TSTypeAliasDeclaration || node.type === T.TSInterfaceDeclaration ? [[node.id.name, node]] : [],
    ),
  );
});
