// Recognizes calls into the validation libraries: Zod, Valibot, Yup, Joi and Ajv.
import type { Variable } from '@typescript-eslint/scope-manager';
import { initializerOf, isTopLevel, moduleOf } from '../source/bindings';
import { type IndexedFile, variableOf } from '../source/indexed-file';
import { memoized, oncePerFile } from '../source/memo';
import { type Call, calleeName, type Node, T, unwrap } from '../syntax/nodes';
import { SCHEMA, VALIDATOR } from './constant';

/** It finds the quoted name of one of the libraries in a file's text. */
export const SCHEMA_LIBRARY = /['"](zod(\/[\w/-]+)?|valibot|yup|(@hapi\/)?joi|ajv(\/[\w/.-]+)?)['"]/;
const CHECKS = /^((safe)?[pP]arse(Async)?|validate(Sync|Async)?|isValid(Sync)?|cast|is|assert|attempt)$/;

const usesLibrary = oncePerFile(({ text }: IndexedFile) => SCHEMA_LIBRARY.test(text));

/** What the call builds, if it is a link in a chain that starts at one of the libraries. */
export function builtBy(source: IndexedFile, call: Node): typeof SCHEMA | typeof VALIDATOR | undefined {
  if ((call.type !== T.CallExpression && call.type !== T.NewExpression) || !usesLibrary(source)) return undefined;
  const [name, library] = [calleeName(call) ?? '', libraryOf(source, call.callee)];
  if (library === 'ajv') return name === 'compile' || call.type === T.NewExpression ? VALIDATOR : undefined;
  return library && call.type === T.CallExpression && !CHECKS.test(name) ? SCHEMA : undefined;
}

/** A method of a schema, or a function of its library, that only checks data against it. */
export function isCheck(source: IndexedFile, call: Call, isMethod: boolean): boolean {
  return CHECKS.test(calleeName(call) ?? '') && (isMethod || libraryOf(source, call.callee) !== undefined);
}

export function libraryOf(source: IndexedFile, expression: Node): string | undefined {
  const node = unwrap(expression);
  if (node.type === T.MemberExpression) return libraryOf(source, node.object);
  // What a check returns is data.
  if (node.type === T.CallExpression || node.type === T.NewExpression)
    return CHECKS.test(calleeName(node) ?? '') || calleeName(node) === 'compile'
      ? undefined
      : libraryOf(source, node.callee);
  const variable = variableOf(source, node);
  return variable && libraryOfVariable(variable, source);
}

/** An import of a library, or a top-level schema or Ajv instance. */
const libraryOfVariable = memoized((variable: Variable, source: IndexedFile): string | undefined => {
  const module = moduleOf(source, variable);
  if (module !== undefined)
    return SCHEMA_LIBRARY.test(`'${module}'`) ? /zod|valibot|yup|joi|ajv/.exec(module)![0] : undefined;
  const init = isTopLevel(source, variable) ? initializerOf(source, variable) : undefined;
  return init && libraryOf(source, init);
});
