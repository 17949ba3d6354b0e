// Finds, by name alone, the calls that may allocate outside the heap. At run time, a probe checks each one's result.
import type { AnyNode, Program } from 'acorn';
import { calleeOf, eachChild, isClass, lastName, type CallNode } from '../syntax';

export interface ExternalCall {
  /** The function of `external-probes` that gets the result. */
  probe: 'buffer' | 'typed' | 'returned' | 'copied' | 'sliced';
  /** Given an ArrayBuffer as its first argument, the call makes a view. */
  mayView?: boolean;
  /** The result comes from an `await` of the call. */
  isAwaited?: boolean;
}

/**
 * A file's own names for these classes and functions, as after `const u8 = Uint8Array` or `const { alloc } = Buffer`.
 */
export type Aliases = ReadonlyMap<string, string>;

/** Also matches the numeric suffix that a bundler adds to a name. */
const BUFFER = /^_?(Safe)?Buffer[$_]?\d*$/;
const ARRAY_BUFFER = /^(Shared)?ArrayBuffer$/;
/** Also a variable that holds one of them, such as `ArrayType` or `ARRAY_TYPE`. */
const TYPED_ARRAY = /.array$|array_?(type|class|constructor|ctor)$/i;
const MENTIONS_BINARY = /(8|16|32|64|Clamped)Array\b|ArrayBuffer|\.buffer\b/;
/** A typed array with at most this many elements is always stored on the heap. */
const MOST_SMALL_ELEMENTS = 8;

const OF_BUFFER = new Map<string, ExternalCall>([
  ['alloc', { probe: 'typed' }],
  ['allocUnsafeSlow', { probe: 'typed' }],
  ['of', { probe: 'typed' }],
  ['allocUnsafe', { probe: 'buffer' }],
  ['concat', { probe: 'buffer' }],
  ['copyBytesFrom', { probe: 'buffer' }],
  ['from', { probe: 'buffer', mayView: true }],
]);
const COPYING = /^(map|filter|toSorted|toReversed|with)$/;
const OF_NODE =
  /^((read|exec)FileSync|execSync|randomBytes|digest|(pbkdf2|scrypt|hkdf|gzip|gunzip|unzip|(de|in)flate(Raw)?|(brotli|zstd)(Compress|Decompress))Sync|v8\.serialize|TextEncoder\.encode)$/;
const AWAITED = /^(readFile|arrayBuffer|bytes)$/;

export function externalCall(call: CallNode, aliases: Aliases = new Map()): ExternalCall | undefined {
  const [owner, name] = namesOf(call, aliases);
  const { length } = call.arguments;
  if (BUFFER.test(owner) || BUFFER.test(name)) {
    const found = OF_BUFFER.get(BUFFER.test(name) ? 'from' : name);
    return found?.mayView && length > 2 ? undefined : found;
  }
  if (call.type === 'NewExpression') return ARRAY_BUFFER.test(name) ? { probe: 'buffer' } : newTypedArray(call, name);
  if (TYPED_ARRAY.test(owner) && /^(from|of|fromBase64|fromHex)$/.test(name)) return { probe: 'typed' };
  if (OF_NODE.test(name) || OF_NODE.test(`${owner}.${name}`) || (name === 'structuredClone' && length === 1))
    return { probe: 'returned' };
  if (AWAITED.test(name)) return { probe: 'returned', isAwaited: true };
  if (call.callee.type !== 'MemberExpression' || !aliases.has(BINARY)) return undefined;
  if (name === 'slice')
    return { probe: calleeOf(call) === call.callee || /Buffer/.test(rootName(call.callee)) ? 'sliced' : 'copied' };
  return COPYING.test(name) ? { probe: 'copied' } : undefined;
}

/** The class that a report shows for the memory of a call. */
export function externalClass(call: CallNode): string {
  const names = namesOf(call, new Map());
  const typed = names.find((name) => /^((Big)?(Int|Uint|Float)\d+(Clamped)?Array|(Shared)?ArrayBuffer)$/.test(name));
  return typed ?? (names.some((name) => BUFFER.test(name) || OF_NODE.test(name)) ? 'Buffer' : 'ArrayBuffer');
}

/** A key in `Aliases` that marks a file which uses typed arrays. In other files, `slice` and `map` get no probe. */
const BINARY = '';

/** Ignores scopes: a wrong alias only adds a needless probe. */
export function findAliases(program: Program, text: string): Aliases {
  const aliases = new Map<string, string>();
  if (MENTIONS_BINARY.test(text)) aliases.set(BINARY, BINARY);
  else if (!/Buffer\b|TextEncoder/.test(text)) return aliases;
  const note = (target: AnyNode | null | undefined, value: AnyNode | null | undefined): void => {
    if (!target || !value) return;
    const meaning = meaningOf(value, aliases);
    if (meaning && lastName(target) !== '') aliases.set(lastName(target), meaning);
    if (target.type !== 'ObjectPattern') return;
    for (const property of target.properties) {
      if (property.type !== 'Property') continue;
      const name = lastName(property.value);
      if (name !== '' && BUFFER.test(meaning ?? '')) aliases.set(name, `Buffer.${lastName(property.key)}`);
      else note(property.value, property.key);
    }
  };
  const visit = (node: AnyNode): void => {
    if (node.type === 'VariableDeclarator') note(node.id, node.init);
    else if (node.type === 'AssignmentExpression' || node.type === 'AssignmentPattern') note(node.left, node.right);
    else if (node.type === 'PropertyDefinition') note(node.key, node.value);
    else if (node.type === 'ImportSpecifier') note(node.local, node.imported);
    else if (isClass(node)) note(node.id, node.superClass);
    eachChild(node, visit);
  };
  visit(program);
  return aliases;
}

function meaningOf(value: AnyNode, aliases: Aliases): string | undefined {
  if (value.type === 'ConditionalExpression')
    return meaningOf(value.consequent, aliases) ?? meaningOf(value.alternate, aliases);
  if (value.type === 'LogicalExpression') return meaningOf(value.left, aliases) ?? meaningOf(value.right, aliases);
  if (value.type === 'NewExpression') return lastName(value.callee) === 'TextEncoder' ? 'TextEncoder' : undefined;
  if (value.type === 'Literal') return undefined;
  const name = lastName(value);
  if (value.type === 'MemberExpression' && BUFFER.test(lastName(value.object)) && OF_BUFFER.has(name))
    return `Buffer.${name}`;
  const isClassName = BUFFER.test(name) || ARRAY_BUFFER.test(name) || (/^[A-Z]/.test(name) && TYPED_ARRAY.test(name));
  return isClassName ? name : undefined;
}

/** `['Buffer', 'alloc']` for `Buffer.alloc(n)`, and `['', 'Uint8Array']` for `new Uint8Array(n)`. */
function namesOf(call: CallNode, aliases: Aliases): [owner: string, name: string] {
  const callee = calleeOf(call);
  const name = lastName(callee);
  const alias = (call.type === 'NewExpression' || callee.type === 'Identifier') && aliases.get(name);
  if (alias) return alias.startsWith('Buffer.') ? ['Buffer', alias.slice('Buffer.'.length)] : ['', alias];
  if (callee.type !== 'MemberExpression') return ['', name];
  const { object } = callee;
  const owner = object.type === 'NewExpression' ? meaningOf(object, aliases) : aliases.get(lastName(object));
  return [owner || lastName(object), name];
}

function rootName(node: AnyNode): string {
  return node.type === 'MemberExpression' ? rootName(node.object) : lastName(node);
}

/** With more than one argument, it is always a view. */
function newTypedArray({ callee, arguments: [source, ...more] }: CallNode, name: string): ExternalCall | undefined {
  const isCopyOfKind =
    name === 'constructor' && callee.type === 'MemberExpression' && callee.object.type !== 'ThisExpression';
  if (!source || more.length > 0 || !(TYPED_ARRAY.test(name) || isCopyOfKind)) return undefined;
  const isSmall = source.type === 'Literal' && Number(source.value) <= MOST_SMALL_ELEMENTS;
  return isSmall ? undefined : { probe: 'typed', mayView: true };
}
