import type { Index } from '../safety/indexing';
import { globalPath, type IndexedFile } from '../source/indexed-file';
import { calleeName, type Node, T } from '../syntax/nodes';
import { type Constant, isSchema, isString, primitive } from '../types/constant';

/** A type that is correct regardless of the variables that the expression reads. */
export function evidentType(source: IndexedFile, node: Node, value: Constant): string | undefined {
  if (node.type === T.CallExpression && globalPath(source, node.callee) === 'JSON.parse') return 'any';
  if (
    node.type === T.CallExpression &&
    (calleeName(node) === 'split' || globalPath(source, node.callee) === 'Object.keys')
  )
    return 'string[]';
  if (node.type.startsWith('TS') || node.type === T.TemplateLiteral) return undefined;
  return isString(value) || value.kind === 'regex' || value.kind === 'instance' ? inferredType(value, '') : undefined;
}

/** The type that TypeScript infers for a constant, or undefined where that is more than its parts' types. */
export function inferredType(value: Constant, quote: string): string | undefined {
  switch (value.kind) {
    case 'primitive':
    case 'opaque':
      return value.type;
    case 'instance':
      if (isSchema(value)) return undefined;
      // With Node's types alone, `TextEncoder` names a value and no type.
      return value.name.startsWith('Intl') ? value.name : `InstanceType<typeof ${value.name}>`;
    case 'regex':
      return 'RegExp';
    case 'array': {
      const item = union(value.items, quote);
      return item && (item.includes(' | ') ? `(${item})[]` : `${item}[]`);
    }
    case 'set': {
      const item = union(value.items, quote);
      return item && `Set<${item}>`;
    }
    case 'map': {
      const [key, item] = [union(value.keys, quote), union(value.items, quote)];
      return key && item && `Map<${key}, ${item}>`;
    }
    case 'object': {
      const types = value.items.map((item) => inferredType(item, quote));
      if (types.includes(undefined) || value.keys.some((key) => /['"\\\n\r]|\*\//.test(key))) return undefined;
      const names = value.keys.map((key) =>
        /^([A-Za-z_$][\w$]*|0|[1-9]\d{0,14})$/.test(key) ? key : quote + key + quote,
      );
      return `{ ${names.map((name, i) => `${name}: ${types[i]}`).join('; ')} }`;
    }
  }
}

/**
 * TypeScript lets any string index an object literal in place, and gives one of its values or `undefined`. A variable
 * needs an index signature for that.
 */
export function tableType(table: Constant & { kind: 'object' }, quote: string, index: Index): string | undefined {
  const type = inferredType(table, quote);
  if (!type || index === 'unknown') return undefined;
  if (index === 'key') return type;
  const item = union([...table.items, primitive(undefined)], quote);
  // Where the index may be one of the keys, each must be listed, or the result would include `undefined`.
  return item && (index === 'string' ? `Record<string, ${item}>` : `${type.slice(0, -2)}; [key: string]: ${item} }`);
}

export function readonlyType(type: string, value: Constant): string {
  if (!('items' in value)) return type;
  if (value.kind === 'object') return `Readonly<${type}>`;
  return value.kind === 'array' ? `readonly ${type}` : `Readonly${type}`;
}

/** A long object type with one member on each line. */
export function wrapped(type: string, lineStart: string, indent: string): string {
  const [, head, members, tail] = /^([^{]*\{) (.*) (\}[^}]*)$/.exec(type) ?? [];
  if (type.length <= 80 || !members || /[{'"]/.test(members.replace(/(['"])[\w .-]*\1/g, ''))) return type;
  return (
    head +
    members
      .split('; ')
      .map((member) => `${lineStart}${indent}${member};`)
      .join('') +
    lineStart +
    tail
  );
}

function union(values: Constant[], quote: string): string | undefined {
  const types = new Set(values.map((value) => inferredType(value, quote)));
  // TypeScript gives each object in a union the others' keys as optional ones.
  const mixesObjects = [...types].filter((type) => type?.includes('{')).length > 1;
  return types.size === 0 || types.has(undefined) || mixesObjects ? undefined : [...types].join(' | ');
}

/** The narrowest type that is not read-only, which fits wherever the literal itself did. */
export function mutableLiteralType(value: Constant): string | undefined {
  if (value.kind === 'array' || value.kind === 'object') {
    const types = value.items.map(mutableLiteralType);
    if (types.includes(undefined)) return undefined;
    if (value.kind !== 'object') return `[${types.join(', ')}]`;
    if (value.keys.some((key) => /^(\.\.\.|\0)|\*\//.test(key))) return undefined;
    const names = value.keys.map((key) => (/^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key)));
    return names.length === 0
      ? 'Record<string, never>'
      : `{ ${names.map((name, i) => `${name}: ${types[i]}`).join('; ')} }`;
  }
  return value.kind === 'primitive' && !value.text.includes('*/')
    ? (constType(value) ?? value.type)
    : inferredType(value, '"');
}

/** The type that `as const` gives. */
export function constType(value: Constant): string | undefined {
  if (value.kind === 'primitive') {
    if (value.type === 'string') return JSON.stringify(value.text);
    const literal = value.text.replace(/^-\((.*)\)$/, '-$1');
    return value.type !== 'bigint' && /^(-?[\d.]+|true|false|null|undefined)$/.test(literal) ? literal : undefined;
  }
  if (value.kind !== 'array' && value.kind !== 'object') return undefined;
  const types = value.items.map(constType);
  if (types.includes(undefined)) return undefined;
  if (value.kind !== 'object') return `readonly [${types.join(', ')}]`;
  // `keyof` tells a numeric key from a quoted one.
  if (!value.keys.every((key) => /^[A-Za-z_$][\w$]*$/.test(key))) return undefined;
  return `{ ${value.keys.map((key, i) => `readonly ${key}: ${types[i]}`).join('; ')} }`;
}
