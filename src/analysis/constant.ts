// Works out the value of an expression that is the same at each evaluation, can run anywhere and cannot throw.
import { RegExpValidator } from '@eslint-community/regexpp';
import { globalPath, type Source } from './source';
import { keyName, type Node, T, type TSESTree, unwrap } from './syntax';

export type Primitive = { kind: 'primitive'; type: string; text: string };
export type Container =
  | { kind: 'array' | 'set'; items: Constant[] }
  | { kind: 'object'; keys: string[]; items: Constant[] }
  | { kind: 'map'; keys: Constant[]; items: Constant[] }
  | { kind: 'regex'; pattern: string; flags: string };
export type Constant = Primitive | Container;

const ARITHMETIC = new Set(['+', '-', '*', '/', '%', '**', '<<', '>>', '>>>', '&', '|', '^']);
const GLOBAL_TYPES = new Map([
  ['undefined', 'undefined'],
  ['NaN', 'number'],
  ['Infinity', 'number'],
]);
// What Node 20 can run. A newer pattern may stand behind a check that keeps it from being built there.
const regexValidator = new RegExpValidator({ ecmaVersion: 2024 });
const known = new WeakMap<Node, Constant | undefined>();

export function constantOf(source: Source, expression: Node): Constant | undefined {
  const node = unwrap(expression);
  if (!known.has(node)) known.set(node, evaluate(source, node));
  return known.get(node);
}

export function isContainer(value: Constant): value is Container {
  return value.kind !== 'primitive';
}

/** `Object.freeze(literal)`, which moves as a whole. */
export function isFreezeCall(source: Source, node: Node): node is TSESTree.CallExpression {
  return (
    node.type === T.CallExpression && node.arguments.length === 1 && globalPath(source, node.callee) === 'Object.freeze'
  );
}

function evaluate(source: Source, node: Node): Constant | undefined {
  switch (node.type) {
    case T.Literal:
      if ('regex' in node) return regex(node.regex);
      return primitive(node.value === null ? 'null' : typeof node.value, String(node.value));
    case T.TemplateLiteral:
      return node.expressions.length === 0 ? primitive('string', node.quasis[0]!.value.cooked ?? '') : undefined;
    case T.Identifier: {
      const type = GLOBAL_TYPES.get(globalPath(source, node) ?? '');
      return type ? primitive(type, node.name) : undefined;
    }
    case T.UnaryExpression: {
      const operand = constantOf(source, node.argument);
      if (operand?.kind !== 'primitive' || operand.type !== 'number') return undefined;
      if (node.operator === 'void') return primitive('undefined', 'undefined');
      if (node.operator === 'typeof' || node.operator === 'delete') return undefined;
      return primitive(node.operator === '!' ? 'boolean' : 'number', `${node.operator}(${operand.text})`);
    }
    case T.BinaryExpression:
      return ARITHMETIC.has(node.operator) ? arithmetic(source, node) : undefined;
    case T.ArrayExpression: {
      const items = all(source, node.elements);
      return items && { kind: 'array', items };
    }
    case T.ObjectExpression:
      return object(source, node);
    case T.NewExpression:
      return collection(source, node);
    default: {
      const frozen = isFreezeCall(source, node) ? constantOf(source, node.arguments[0]!) : undefined;
      return frozen?.kind === 'array' || frozen?.kind === 'object' ? frozen : undefined;
    }
  }
}

function primitive(type: string, text: string): Primitive {
  return { kind: 'primitive', type, text };
}

function regex({ pattern, flags }: { pattern: string; flags: string }): Constant | undefined {
  try {
    regexValidator.validateLiteral(`/${pattern}/${flags}`);
    return { kind: 'regex', pattern, flags };
  } catch {
    return undefined;
  }
}

function arithmetic(source: Source, node: TSESTree.BinaryExpression): Constant | undefined {
  const left = constantOf(source, node.left);
  const right = left && constantOf(source, node.right);
  if (left?.kind !== 'primitive' || right?.kind !== 'primitive' || left.type !== right.type) return undefined;
  if (left.type === 'string' && node.operator === '+') return primitive('string', left.text + right.text);
  return left.type === 'number' ? primitive('number', `(${left.text}${node.operator}${right.text})`) : undefined;
}

function all(source: Source, nodes: (Node | null)[]): Constant[] | undefined {
  const values: Constant[] = [];
  for (const node of nodes) {
    const value = node && constantOf(source, node);
    if (!value) return undefined;
    values.push(value);
  }
  return values;
}

function object(source: Source, node: TSESTree.ObjectExpression): Constant | undefined {
  const keys: string[] = [];
  const items: Constant[] = [];
  for (const property of node.properties) {
    if (property.type !== T.Property) return undefined;
    const key = keyName(property.key, property.computed);
    const value = constantOf(source, property.value);
    // A prototype other than null would hold parts that no key of this object shows.
    if (key === undefined || !value || (key === '__proto__' && (property.computed || isContainer(value))))
      return undefined;
    keys.push(key);
    items.push(value);
  }
  return { kind: 'object', keys, items };
}

function collection(source: Source, node: TSESTree.NewExpression): Constant | undefined {
  const name = globalPath(source, node.callee);
  if ((name !== 'Set' && name !== 'Map') || node.arguments.length !== 1) return undefined;
  const list = constantOf(source, node.arguments[0]!);
  if (list?.kind !== 'array') return undefined;
  if (name === 'Set') return { kind: 'set', items: list.items };
  const pairs = list.items.flatMap((entry) =>
    entry.kind === 'array' && entry.items.length === 2 ? [entry.items] : [],
  );
  if (pairs.length !== list.items.length) return undefined;
  return { kind: 'map', keys: pairs.map((pair) => pair[0]!), items: pairs.map((pair) => pair[1]!) };
}
