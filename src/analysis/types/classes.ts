// Recognizes calls that construct a built-in class.
import { isFixed, kindOf, moduleOf } from '../source/bindings';
import { globalPath, type IndexedFile, textOf, variableOf } from '../source/indexed-file';
import { type Call, type Node, T } from '../syntax/nodes';

const COSTLY =
  /^(Intl\.(Collator|DateTimeFormat|DisplayNames|DurationFormat|ListFormat|NumberFormat|PluralRules|RelativeTimeFormat|Segmenter)|Text(En|De)coder)$/;
const CALLABLE = new Set(['RegExp', 'Intl.Collator', 'Intl.DateTimeFormat', 'Intl.NumberFormat']);

export function isCostlyClass(name: string): boolean {
  return COSTLY.test(name);
}

/** The built-in class that a call makes an instance of. */
export function constructedClass(source: IndexedFile, call: Call): string | undefined {
  const name = globalPath(source, call.callee) ?? coderFromUtil(source, call.callee);
  return name !== undefined && (call.type === T.NewExpression || CALLABLE.has(name)) ? name : undefined;
}

function coderFromUtil(source: IndexedFile, callee: Node): string | undefined {
  const variable = callee.type === T.Identifier && isCostlyClass(callee.name) ? variableOf(source, callee) : undefined;
  if (!variable || !/^(node:)?util$/.test(moduleOf(source, variable) ?? '')) return undefined;
  const isOwnName = textOf(source, variable.defs[0]!.name.parent) === variable.name;
  const isImport = kindOf(variable) === 'ImportBinding';
  return isOwnName && (isImport || (isFixed(source, variable) && variable.scope.block.type === T.Program))
    ? variable.name
    : undefined;
}
