// Finds the constant of an earlier fix, so that fixes made one by one share too.
import { isFixed } from '../bindings';
import { fingerprint, isContainer } from '../constant';
import { isQuiet } from '../safety/start-order';
import { checkUses } from '../safety/uses';
import { commentBefore, type Source, textOf } from '../source';
import { T, type TSESTree } from '../syntax';
import { readValue } from '../values/read';
import type { Hoistable } from './declaration';
import type { Layout } from './layout';

type Declared = { index: number; declarator: TSESTree.VariableDeclarator };

/** The search takes the declaration that a fix would write, without its name, and gives a name. */
export function existingConstants(
  source: Source,
  layout: Layout,
): (target: Hoistable, declaration: string) => string | undefined {
  const found = new Map<string, Declared>();
  for (const [index, statement] of source.program.body.entries()) {
    if (statement.type !== T.VariableDeclaration || statement.declarations.length > 1) continue;
    const [declarator] = statement.declarations;
    if (declarator.id.type !== T.Identifier || !/^[\p{Lu}\d_]+$/u.test(declarator.id.name)) continue;
    const comment = commentBefore(source, statement.range[0]);
    const jsdoc = comment?.value.includes('@type') ? textOf(source, comment) + layout.newline : '';
    const key = gist(jsdoc + textOf(source, statement).replace(declarator.id.name, ''));
    if (!found.has(key)) found.set(key, { index, declarator });
  }
  return (target, declaration) => {
    const declared = found.size > 0 ? found.get(gist(declaration)) : undefined;
    return declared && canShare(source, target, declared)
      ? (declared.declarator.id as TSESTree.Identifier).name
      : undefined;
  };
}

function canShare(source: Source, { reading, after }: Hoistable, { index, declarator }: Declared): boolean {
  const variable = source.scopes.getDeclaredVariables(declarator)[0]!;
  const value = readValue(source, declarator.init ?? declarator)?.value;
  // The value tells apart strings that differ only in spacing or quotes. An unknown one cannot.
  const print = value && fingerprint(value);
  if (!value || print !== fingerprint(reading.value) || (reading.works && print.includes('"opaque"'))) return false;
  if (!isFixed(source, variable) || source.dynamicScopes.length > 0) return false;
  if (source.scopes.scopes.some((scope) => scope !== variable.scope && scope.set.has(variable.name))) return false;
  if (!source.program.body.slice(after + 1, index).every((statement) => isQuiet(source, statement))) return false;
  return !isContainer(value) || !checkUses(source, declarator.init!, value).refusal;
}

/** A declaration apart from its spacing and quotes. */
function gist(declaration: string): string {
  return declaration.replace(/['"]/g, "'").replace(/,\s*(?=[\]})])|[\s;]/g, '');
}
