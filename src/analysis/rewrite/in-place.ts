// all = [...all, item];   becomes   all.push(item);
// That is the same where the accumulator starts as a literal of its own, and no earlier copy is held anywhere.
import type { Variable } from '@typescript-eslint/scope-manager';
import { kindOf, usesArguments } from '../bindings';
import type { Edit } from '../finding';
import { noName } from '../hoist/refusals';
import { firstEffect, isFresh } from '../safety/effects';
import { firstLeak, onlyAdds, repeatedAround } from '../safety/ownership';
import { escapes, type Refusal } from '../safety/refusal';
import { isChecked } from '../safety/types';
import { childrenOf, type Source, textOf, variableOf } from '../source';
import {
  contains,
  type FunctionNode,
  isFunction,
  isInTry,
  type Node,
  ownerOf,
  receiverOf,
  T,
  type TSESTree,
  unwrap,
  withWrappers,
} from '../syntax';
import { typeOf } from '../values/primitive-types';
import { argumentText, asStatements, between, type Code, operandText, quoted } from './code';
import { checkMethodName, isMethodCall } from './receivers';
import type { Rewritten } from './rewrite';

export interface Copy {
  /** The literal or call that copies the accumulator. */
  node: Node;
  variable: Variable;
  seed: Node;
}

/** What the copy adds at the end: some elements, all of a list, or one property. */
type Addition = { items: Node[] } | { list: Node } | { key: Node; value: Node };

const MAY_CHANGE = /^(Array<|Record<(string|number),|\{\s*\[\w+: (string|number)\]|any$|(?!readonly)[^=]*\[\]$)/;
/** A longer value gets a variable, so that it is written once. */
const LONGEST_REPEATED = 30;

/** The expression as a whole, with the conditions that choose it. */
export function resultOf(node: Node): Node {
  const outer = withWrappers(node);
  return outer.parent?.type === T.ConditionalExpression ? resultOf(outer.parent) : outer;
}

export function exampleOf(source: Source, copy: Copy): string {
  const { name } = copy.variable;
  const addition = additionOf(source, copy);
  if (!addition)
    return copy.seed.type === T.ObjectExpression
      ? `, as with \`Object.assign(${name}, …)\``
      : `, as with \`${name}.push(…)\``;
  if ('key' in addition) return `: \`${name}[${quoted(source, addition.key)}] = ${quoted(source, addition.value)}\``;
  const added =
    'list' in addition
      ? `...${quoted(source, addition.list)}`
      : addition.items.map((item) => quoted(source, item)).join(', ');
  return `: \`${name}.push(${added})\``;
}

export function addInPlace(source: Source, copy: Copy): Rewritten | Refusal {
  const { node, variable, seed } = copy;
  const addition = additionOf(source, copy);
  const form = formOf(source, copy);
  if (!addition || !form) return { kind: 'state', reason: 'adding this in place could give another result', at: node };
  const start = unwrap(seed);
  const hasHoles = start.type === T.ArrayExpression && start.elements.includes(null);
  if (
    !isFresh(source, start) ||
    hasHoles ||
    start.type !== ('key' in addition ? T.ObjectExpression : T.ArrayExpression)
  )
    return escapes(seed, 'started from a value that other code may hold');
  const refusal = checkTypes(source, copy) ?? checkOwner(source, copy, form) ?? checkAddition(source, copy, addition);
  if (refusal) return refusal;
  const isFree = (word: string): boolean =>
    !new RegExp(`\\b${word}\\b`).test(textOf(source, surroundings(form.holder)));
  const names = [
    ['key', 'newKey'],
    ['value', 'newValue'],
    ['item', 'newItem'],
  ].map((choices) => choices.find(isFree));
  if (names.includes(undefined)) return noName(node);
  const edit = asStatements(source, form.holder, (code) => {
    const steps = stepsOf(source, code, copy, addition, names as string[], form.isReturned);
    const inner = (line: string): string => code`\n\t${line}`;
    const body = !form.test ? steps : [code`if (${form.test}) {${steps.map(inner).join('')}\n}`];
    return form.isReturned ? [...body, code`return ${variable.name};`] : body;
  });
  return { title: `Add to ${variable.name} in place`, edits: [...('key' in addition ? [] : asConstant(copy)), edit] };
}

function additionOf(source: Source, { node, variable }: Copy): Addition | undefined {
  const isOwn = (part: Node | null | undefined): boolean => Boolean(part) && variableOf(source, part!) === variable;
  const isItem = (part: Node | null): part is Node => part !== null && part.type !== T.SpreadElement;
  if (node.type === T.CallExpression) {
    if (!isOwn(receiverOf(node)) || !isMethodCall(node, /^concat$/) || node.arguments.length !== 1) return undefined;
    // `concat` opens an array and keeps its holes, so it must be plain what is given.
    const [given] = node.arguments as [Node];
    if (given.type === T.ArrayExpression)
      return given.elements.length > 0 && given.elements.every(isItem)
        ? { items: given.elements as Node[] }
        : undefined;
    return typeOf(source, given) !== undefined ? { items: [given] } : undefined;
  }
  const [first, ...rest]: (Node | null)[] =
    node.type === T.ArrayExpression ? node.elements : (node as TSESTree.ObjectExpression).properties;
  if (first?.type !== T.SpreadElement || !isOwn(first.argument)) return undefined;
  const only = rest.length === 1 ? rest[0] : undefined;
  if (node.type === T.ArrayExpression)
    return only?.type === T.SpreadElement ? { list: only.argument } : rest.every(isItem) ? { items: rest } : undefined;
  // A function would take its name from the key.
  const isData = only?.type === T.Property && only.computed && !/Function|Class/.test(unwrap(only.value).type);
  return isData ? { key: only.key, value: only.value } : undefined;
}

interface Form {
  /** The statement, or the arrow function's expression, that the new statements replace. */
  holder: Node;
  isReturned: boolean;
  /** Where the copy is one side of a condition, and the accumulator itself the other. */
  test?: string;
}

function formOf(source: Source, { node, variable }: Copy): Form | undefined {
  const choice = node.parent!.type === T.ConditionalExpression && node.parent.test !== node ? node.parent : undefined;
  const other = choice && (choice.consequent === node ? choice.alternate : choice.consequent);
  if (other && variableOf(source, other) !== variable) return undefined;
  const test =
    choice && (choice.consequent === node ? argumentText(source, choice.test) : `!${operandText(source, choice.test)}`);
  const result = choice ?? node;
  const user = result.parent!;
  if (user.type === T.ReturnStatement) return { holder: user, isReturned: true, test };
  if (user.type === T.ArrowFunctionExpression) return { holder: result, isReturned: true, test };
  if (user.type !== T.AssignmentExpression || user.operator !== '=') return undefined;
  if (user.parent.type === T.ExpressionStatement) return { holder: user.parent, isReturned: false, test };
  return user.parent.type === T.ArrowFunctionExpression ? { holder: user, isReturned: false, test } : undefined;
}

/** TypeScript infers another type for a literal that is added to, and a read-only one cannot be. */
function checkTypes(source: Source, { variable, seed, node }: Copy): Refusal | undefined {
  if (!isChecked(source)) return undefined;
  const { name } = variable.defs[0]!;
  const reduce = seed.parent!.type === T.CallExpression ? seed.parent : undefined;
  const types = [
    name.type === T.Identifier ? name.typeAnnotation?.typeAnnotation : undefined,
    reduce?.typeArguments?.params[0],
    seed.type === T.TSAsExpression ? seed.typeAnnotation : undefined,
  ].filter((type) => type !== undefined);
  const isChangeable = types.length > 0 && types.every((type) => MAY_CHANGE.test(textOf(source, type)));
  return isChangeable
    ? undefined
    : {
        kind: 'types',
        reason: `\`${variable.name}\` has no written type that is plainly an array or a record`,
        at: node,
      };
}

function checkOwner(source: Source, { node, variable, seed }: Copy, { isReturned }: Form): Refusal | undefined {
  const { name, node: declarer } = variable.defs[0]!;
  const isOwnValue = (value: Node): boolean => {
    const inner = unwrap(value);
    if (inner.type === T.ConditionalExpression) return isOwnValue(inner.consequent) && isOwnValue(inner.alternate);
    const isWhole = inner.type !== T.ArrayExpression || !inner.elements.includes(null);
    return (
      inner === node ||
      variableOf(source, inner) === variable ||
      (inner.type === unwrap(seed).type && isFresh(source, inner) && isWhole)
    );
  };
  const isKnown = (use: Node): boolean => {
    const result = resultOf(use);
    const user = result.parent!;
    if (contains(node, use) && use.parent!.type === T.MemberExpression && use.parent!.parent === node) return true;
    if (user.type === T.AssignmentExpression && user.operator === '=' && variableOf(source, user.left) === variable) {
      const isDropped = user.parent.type === T.ExpressionStatement || contains(user, node);
      return isDropped && isOwnValue(user.right) && ownerOf(user) === ownerOf(node);
    }
    const isResult = isReturned && ownerOf(use) === declarer && (user === declarer || user.type === T.ReturnStatement);
    return isResult || (onlyAdds(use) && use.parent!.parent!.type === T.CallExpression);
  };
  const owner = isReturned ? (declarer as FunctionNode) : undefined;
  if (owner) {
    const foreign = resultsOf(owner).find((result) => !isOwnValue(result));
    if (foreign || owner.async || owner.generator || usesArguments(source, owner))
      return escapes(foreign ?? owner, 'replaced by a value that other code may hold');
    // A `reduce` that is no method, such as that of RxJS, starts each subscription from the same seed.
    const call = owner.parent as TSESTree.CallExpression;
    if (!receiverOf(call)) return escapes(seed, 'started from a value that other code may hold');
    const refusal = checkMethodName(source, call);
    if (refusal) return refusal;
  } else if (variable.defs.length > 1 || !repeatedAround(source, node, name))
    return escapes(name, 'changed by a function that may run at any time');
  // A closure that reads the accumulator later would see all that was added since.
  const late =
    owner &&
    variable.references.find(
      ({ identifier }) => ownerOf(identifier) !== owner && !repeatedAround(source, identifier, name),
    )?.identifier;
  const leak = late ?? firstLeak(source, variable, owner?.body ?? node, isKnown);
  return leak && escapes(leak, 'used where an earlier copy may be kept');
}

function resultsOf({ body }: FunctionNode): Node[] {
  if (body.type !== T.BlockStatement) return [body];
  const within = (node: Node): Node[] =>
    node.type === T.ReturnStatement
      ? [node.argument ?? node]
      : isFunction(node)
        ? []
        : childrenOf(node).flatMap(within);
  return within(body);
}

/** The copy is taken before the new parts are worked out, and is dropped whole if one of them throws. */
function checkAddition(source: Source, { node, variable }: Copy, addition: Addition): Refusal | undefined {
  const parts = Object.values(addition).flat() as Node[];
  const waits =
    /\b(await|yield)\b/.test(textOf(source, node)) &&
    variable.references.some(({ identifier }) => ownerOf(identifier) !== ownerOf(node));
  const mentions = variable.references.filter(({ identifier }) => parts.some((part) => contains(part, identifier)));
  const isChanged = mentions.some((use) => use.isWrite() || onlyAdds(use.identifier));
  const isPartial = 'list' in addition && (mentions.length > 0 || isInTry(node));
  return waits || isChanged || isPartial
    ? { kind: 'state', reason: 'what is added depends on the copy being made first', at: node }
    : undefined;
}

function stepsOf(
  source: Source,
  code: Code,
  { variable: { name } }: Copy,
  addition: Addition,
  [keyName, valueName, itemName]: string[],
  isReturned: boolean,
): string[] {
  const text = (part: Node): string => argumentText(source, part);
  if ('items' in addition) return [code`${name}.push(${addition.items.map(text).join(', ')});`];
  // A spread into `push` would overflow the stack for a long list.
  if ('list' in addition) return [code`for (const ${itemName!} of ${text(addition.list)}) ${name}.push(${itemName!});`];
  const isPath = (part: Node): boolean =>
    part.type === T.Identifier || (part.type === T.MemberExpression && !part.computed && isPath(part.object));
  const isPure = !firstEffect(source, addition.key) && !firstEffect(source, addition.value);
  const bindsKey = !isPure || !isPath(addition.key);
  // In a variable, a literal would lose the type that it takes from its place.
  const bindsValue = text(addition.value).length > LONGEST_REPEATED && !isChecked(source);
  const [key, value] = [bindsKey ? keyName! : text(addition.key), bindsValue ? valueName! : text(addition.value)];
  // Assigning to `__proto__` would set the prototype, where a literal makes a property of that name.
  const test = code`${isChecked(source) ? `String(${key})` : key} === '__proto__'`;
  const copy = `{ ...${name}, [${key}]: ${value} }`;
  return [
    ...(bindsKey ? [code`const ${key} = ${text(addition.key)};`] : []),
    ...(bindsValue ? [code`const ${value} = ${text(addition.value)};`] : []),
    isReturned ? code`if (${test}) return ${copy};` : code`if (${test}) ${name} = ${copy};`,
    code`${isReturned ? '' : 'else '}${name}[${key}] = ${value};`,
  ];
}

/** The code in which a new variable beside `holder` could clash with another. */
function surroundings({ parent }: Node): Node {
  const outer = parent!.parent;
  return outer && (isFunction(outer) || outer.type === T.CatchClause || parent!.type === T.SwitchCase)
    ? outer
    : parent!;
}

/** A `let` that is no longer assigned becomes a `const`. */
function asConstant({ variable }: Copy): Edit[] {
  const declaration = variable.defs[0]!.parent;
  const writes = variable.references.filter((reference) => reference.isWrite() && !reference.init);
  if (
    kindOf(variable) !== 'let' ||
    writes.length !== 1 ||
    (declaration as TSESTree.VariableDeclaration).declarations.length > 1
  )
    return [];
  return [between(declaration!.range[0], declaration!.range[0] + 'let'.length, 'const')];
}
