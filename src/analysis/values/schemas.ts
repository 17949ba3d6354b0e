// z.object({ id: z.number() })   and   ajv.compile({ type: 'object' })
// The builders of these libraries change nothing and depend on their arguments alone, so such a chain is a value.
import type { Variable } from '@typescript-eslint/scope-manager';
import { fixedFunction, initializerOf, isTopLevel, kindOf, moduleOf } from '../bindings';
import { type Constant, type Container, isContainer, SCHEMA, UNKNOWN, VALIDATOR } from '../constant';
import { memoized, oncePerFile } from '../memo';
import { capturesNothing } from '../safety/captures';
import { type Source, variableOf } from '../source';
import { type Call, calleeName, isFunction, isInTry, keyName, type Node, receiverOf, T, unwrap } from '../syntax';
import { readValue } from './read';
import { open, type Reader } from './reader';

/** It finds the quoted name of one of the libraries in a file's text. */
export const SCHEMA_LIBRARY = /['"](zod(\/[\w/-]+)?|valibot|yup|(@hapi\/)?joi|ajv(\/[\w/.-]+)?)['"]/;

/** A plugin may add any other name, and only once it has been set up. */
const BUILDERS = new Set(
  (
    'allow alphanum alternatives and any array base64 bigint bool boolean brand catch catchall check cuid cuid2 custom date ' +
    'datetime default defined describe discriminatedUnion email empty endsWith enum extend fallback finite forbidden greater ' +
    'gt gte guid hex hostname includes instanceof int integer intersect intersection invalid ip ipv4 ipv6 iso isoDate ' +
    'isoTimestamp items keys keyof label lazy length less lessThan literal looseObject lowercase lt lte map matches max ' +
    'maxLength maxValue merge message messages min minLength minValue mixed moreThan multipleOf nativeEnum negative never ' +
    'noUnknown nonEmpty nonNullable nonempty nonnegative nonpositive notOneOf notRequired null nullable nullish number ' +
    'object of omit oneOf optional or partial passthrough pattern pick picklist pipe port positive precision prefault ' +
    'preprocess readonly record refine regex required set shape startsWith strict strictObject string strip superRefine test ' +
    'time toLowerCase toUpperCase transform trim try tuple typeError undefined union unique unknown uppercase uri url uuid ' +
    'valid variant void xor'
  ).split(' '),
);
/** An object that is given to one of these ends up in results, which would then share it. */
const GIVES_DEFAULT = /^(default|prefault|catch|fallback|optional|nullable|nullish)$/;
const CHECKS = /^((safe)?[pP]arse(Async)?|validate(Sync|Async)?|isValid(Sync)?|cast|is|assert|attempt)$/;

const usesLibrary = oncePerFile(({ text }: Source) => SCHEMA_LIBRARY.test(text));

/** What the call builds, if it is a link in a chain that starts at one of the libraries. */
export function builtBy(source: Source, call: Node): typeof SCHEMA | typeof VALIDATOR | undefined {
  if ((call.type !== T.CallExpression && call.type !== T.NewExpression) || !usesLibrary(source)) return undefined;
  const [name, library] = [calleeName(call) ?? '', libraryOf(source, call.callee)];
  if (library === 'ajv') return name === 'compile' || call.type === T.NewExpression ? VALIDATOR : undefined;
  return library && call.type === T.CallExpression && !CHECKS.test(name) ? SCHEMA : undefined;
}

/** A method of a schema, or a function of its library, that only checks data against it. */
export function isCheck(source: Source, call: Call, isMethod: boolean): boolean {
  return CHECKS.test(calleeName(call) ?? '') && (isMethod || libraryOf(source, call.callee) !== undefined);
}

export function readSchema(reader: Reader, call: Call): Constant | undefined {
  const name = builtBy(reader.source, call);
  if (!name || !(name === SCHEMA ? readLink(reader, call) : readCompile(reader, call))) return undefined;
  // Yup reads its messages as a schema is built, and Ajv its formats. A program sets those up as it starts.
  reader.deferred ||= isInTry(call) || /^(yup|ajv)$/.test(libraryOf(reader.source, call.callee)!);
  reader.works = reader.hasOwnType = true;
  return { kind: 'instance', name, options: fieldsOf(call) };
}

function readLink(reader: Reader, expression: Node): boolean {
  const node = unwrap(expression);
  if (node.type === T.MemberExpression) return !node.computed && readLink(reader, node.object);
  if (node.type === T.Identifier) return readRoot(reader, node);
  const name = node.type === T.CallExpression ? (calleeName(node) ?? '') : '';
  if (node.type !== T.CallExpression || !BUILDERS.has(name) || reader.source.names.has('setLocale')) return false;
  const makesObject = (given: Node): boolean => {
    const value = readValue(reader.source, given)?.value;
    return value ? isContainer(value) : /^(Array|Object)Expression$/.test(unwrap(given).type);
  };
  const sharesDefault =
    GIVES_DEFAULT.test(name) && node.arguments.some((given) => !libraryOf(reader.source, given) && makesObject(given));
  return (
    !sharesDefault && readLink(reader, node.callee) && node.arguments.every((given) => readArgument(reader, given))
  );
}

function readRoot(reader: Reader, name: Node): boolean {
  const variable = variableOf(reader.source, name)!;
  reader.inputs.set(variable, name);
  if (kindOf(variable) === 'ImportBinding') reader.imports.add(variable);
  return true;
}

function readArgument(reader: Reader, argument: Node | null): boolean {
  const { source } = reader;
  const node = argument && unwrap(argument);
  if (!node) return false;
  if (isFunction(node)) return capturesNothing(source, node);
  if (libraryOf(source, node)) return readLink(reader, node);
  if (node.type === T.ArrayExpression) return node.elements.every((element) => readArgument(reader, element));
  if (node.type === T.ObjectExpression)
    return node.properties.every(
      (part) => part.type === T.Property && !part.computed && part.kind === 'init' && readArgument(reader, part.value),
    );
  const value = fixedFunction(source, node) ? reader.read(node) : open(reader, node);
  return value !== undefined && !(value.kind === 'regex' && /[gy]/.test(value.flags));
}

function readCompile(reader: Reader, call: Call): boolean {
  const ajv = call.type === T.CallExpression ? receiverOf(call) : undefined;
  const isNew = ajv?.type === T.NewExpression;
  const root = isNew ? ajv.callee : ajv;
  if (root?.type !== T.Identifier || call.arguments.length !== 1) return false;
  const given = [...(isNew ? ajv.arguments : []), ...call.arguments].map((argument) => open(reader, argument));
  return readRoot(reader, root) && given.every((value) => value && isContainer(value));
}

function libraryOf(source: Source, expression: Node): string | undefined {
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
const libraryOfVariable = memoized((variable: Variable, source: Source): string | undefined => {
  const module = moduleOf(source, variable);
  if (module !== undefined)
    return SCHEMA_LIBRARY.test(`'${module}'`) ? /zod|valibot|yup|joi|ajv/.exec(module)![0] : undefined;
  const init = isTopLevel(source, variable) ? initializerOf(source, variable) : undefined;
  return init && libraryOf(source, init);
});

/** The keys of the first object in the chain, which a name may use. */
function fieldsOf(call: Call): Container[] {
  const [first] = call.arguments;
  const before = receiverOf(call);
  if (before?.type === T.CallExpression) return fieldsOf(before);
  const keys =
    first?.type === T.ObjectExpression
      ? first.properties.flatMap((part) => (part.type === T.Property && keyName(part.key, false)) || [])
      : [];
  return [{ kind: 'object', keys, items: keys.map(() => UNKNOWN) }];
}
