// Finds the constant of an earlier fix, so that fixes made one by one share too.
import { isQuiet } from '../safety/start-order';
import { isFixed } from '../source/bindings';
import type { Home } from '../source/homes';
import { commentBefore, type IndexedFile, textOf } from '../source/indexed-file';
import { memoized } from '../source/memo';
import { T, type TSESTree } from '../syntax/nodes';
import { normalizeStatement } from '../text/normalize';
import { fingerprint, isContainer } from '../types/constant';
import { checkUses, readValue } from '../values/read';
import type { Hoistable } from './declaration';

type Declared = { index: number; declarator: TSESTree.VariableDeclarator };

/** Takes the declaration that a fix would write, without its name, and gives a name. */
export function existingConstant(source: IndexedFile, target: Hoistable, declaration: string): string | undefined {
  const constants = constantsIn(target.home, source);
  const declared = constants.size > 0 ? constants.get(normalizeStatement(declaration)) : undefined;
  return declared && canShare(source, target, declared)
    ? (declared.declarator.id as TSESTree.Identifier).name
    : undefined;
}

const constantsIn = memoized(({ statements }: Home, source: IndexedFile): Map<string, Declared> => {
  const found = new Map<string, Declared>();
  for (const [index, statement] of statements.entries()) {
    if (statement.type !== T.VariableDeclaration || statement.declarations.length > 1) continue;
    const [declarator] = statement.declarations;
    if (declarator.id.type !== T.Identifier || !/^[\p{Lu}\d_]+$/u.test(declarator.id.name)) continue;
    const comment = commentBefore(source, statement.range[0]);
    const jsdoc = comment?.value.includes('@type') ? textOf(source, comment) : '';
    const key = normalizeStatement(jsdoc + textOf(source, statement).replace(declarator.id.name, ''));
    if (!found.has(key)) found.set(key, { index, declarator });
  }
  return found;
});

function canShare(source: IndexedFile, { reading, home, after }: Hoistable, { index, declarator }: Declared): boolean {
  const variable = source.scopes.getDeclaredVariables(declarator)[0]!;
  const value = readValue(source, declarator.init ?? declarator)?.value;
  // The value tells apart strings that differ only in spacing or quotes. An unknown one cannot.
  const print = value && fingerprint(value);
  if (!value || print !== fingerprint(reading.value) || (reading.works && print.includes('"opaque"'))) return false;
  if (!isFixed(source, variable) || source.dynamicScopes.length > 0) return false;
  if (source.scopes.scopes.some((scope) => scope !== variable.scope && scope.set.has(variable.name))) return false;
  if (!home.statements.slice(after + 1, index).every((statement) => isQuiet(source, statement))) return false;
  return !isContainer(value) || !checkUses(source, declarator.init!, value).refusal;
}
