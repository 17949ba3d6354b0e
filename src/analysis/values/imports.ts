// An import is constant where the project's own file that exports it says so: it is frozen, `as const`, or an enum.
import type { Variable } from '@typescript-eslint/scope-manager';
import { moduleOf } from '../source/bindings';
import { type IndexedFile, variableOf } from '../source/indexed-file';
import { memberName, type Node, T } from '../syntax/nodes';

export interface Imported {
  /** The name in this file. */
  binding: Variable;
  /** The file that declares it, and its variable there. */
  exporter: IndexedFile;
  variable: Variable;
}

/** For `NAME` and `namespace.NAME`. The other file is parsed only where its text shows such a declaration. */
export function importedAs(source: IndexedFile, node: Node): Imported | undefined {
  const root = node.type === T.MemberExpression ? node.object : node;
  const binding = source.openImport && variableOf(source, root);
  const specifier = binding?.defs[0]!.node;
  if (!binding || specifier?.type !== (root === node ? T.ImportSpecifier : T.ImportNamespaceSpecifier))
    return undefined;
  const name = specifier.type === T.ImportSpecifier ? (specifier.imported as { name?: string }).name : memberName(node);
  if (name === undefined || !/^\w+$/.test(name)) return undefined;
  const declaration = new RegExp(
    `^export (const )?enum ${name}\\b|^export const ${name}\\b[^=]*=\\s*(/\\*.*?\\*/\\s*)?(Object\\.freeze|[[{][^;]*as const)`,
    'm',
  );
  const exporter = source.openImport!(moduleOf(source, binding)!, declaration);
  const variable = exporter?.scopes.acquire(exporter.program, true)?.set.get(name);
  return exporter && variable && { binding, exporter, variable };
}
