// z.object({ id: z.number() })   and   ajv.compile({ type: 'object' })
// The builders of these libraries change nothing and depend on their arguments alone, so such a chain is a value.
import { capturesNothing } from '../escape/captures';
import { fixedFunction, kindOf } from '../source/bindings';
import { variableOf } from '../source/indexed-file';
import { type Call, calleeName, isFunction, isInTry, keyName, type Node, receiverOf, T, unwrap } from '../syntax/nodes';
import { type Constant, type Container, isContainer, SCHEMA, UNKNOWN } from '../types/constant';
import { builtBy, libraryOf } from '../types/schema-libraries';
import { open, type Reader } from './reader';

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
    const value = reader.readValue(reader.source, given)?.value;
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
