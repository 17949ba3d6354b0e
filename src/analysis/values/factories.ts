// const wordPattern = (word) => new RegExp(`\\b${word}\\b`);
// A call of such a function is read as the construction in it, with the call's arguments for its parameters.
import type { Variable } from '@typescript-eslint/scope-manager';
import { callsOf, fixedFunction, isFixed, isTopLevel } from '../source/bindings';
import { type IndexedFile, variableOf } from '../source/indexed-file';
import { type FunctionNode, type Node, T, type TSESTree, unwrap } from '../syntax/nodes';
import { type Constant, isContainer, primitive } from '../types/constant';
import type { Reader } from './reader';

export function readFactoryCall(reader: Reader, call: TSESTree.CallExpression): Constant | undefined {
  const { source } = reader;
  const variable = variableOf(source, call.callee);
  const factory = variable && !reader.parameters ? fixedFunction(source, call.callee) : undefined;
  const product = factory && productOf(factory);
  // Where the file has all calls of a function with no parameters, the value is hoisted out of the function itself.
  if (!product || !isTopLevel(source, variable!) || (factory.params.length === 0 && callsOf(source, factory)))
    return undefined;
  const given = call.arguments.map((argument) => reader.read(argument));
  if (given.some((value) => !value || isContainer(value))) return undefined;
  const parameters = new Map<Variable, Constant>();
  for (const [i, name] of factory.params.entries()) {
    const parameter = parameterOf(source, factory, name);
    if (!parameter) return undefined;
    parameters.set(parameter, given[i] ?? primitive(undefined));
  }
  reader.inputs.set(variable!, call.callee);
  reader.parameters = parameters;
  const value = reader.read(product);
  reader.parameters = undefined;
  reader.works = true;
  return value?.kind === 'regex' || value?.kind === 'instance' ? value : undefined;
}

/** The one expression of a function, where it may be a regex or a formatter. */
export function productOf({ body, async, generator }: FunctionNode): Node | undefined {
  const [only, ...rest] = body.type === T.BlockStatement ? body.body : [];
  const result =
    body.type !== T.BlockStatement ? body : only?.type === T.ReturnStatement && rest.length === 0 && only.argument;
  return result && !async && !generator && /^(Literal|(New|Call)Expression)$/.test(unwrap(result).type)
    ? result
    : undefined;
}

function parameterOf(source: IndexedFile, owner: FunctionNode, name: Node): Variable | undefined {
  const variable = source.scopes.getDeclaredVariables(owner).find(({ defs }) => defs[0]!.name === name);
  return variable && isFixed(source, variable) ? variable : undefined;
}
