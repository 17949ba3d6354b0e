// all = [...all, item];   becomes   all.push(item);
import type { Refusal } from '../escape/refusal';
import type { Edit } from '../finding';
import { noName } from '../hoist/refusals';
import { type Addition, checkInPlace, type Copy } from '../safety/accumulators';
import { firstEffect } from '../safety/effects';
import { kindOf } from '../source/bindings';
import { type IndexedFile, textOf, variableOf } from '../source/indexed-file';
import { memoized } from '../source/memo';
import { calleeName, isFunction, type Node, receiverOf, T, type TSESTree, unwrap } from '../syntax/nodes';
import { isChecked } from '../types/checked';
import { typeOf } from '../types/primitive-types';
import { argumentText, asStatements, between, type Code, operandText, quoted } from './code';
import { isMethodCall } from './receivers';
import type { Rewritten } from './rewrite';

/** A longer value gets a variable, so that it is written once. */
const LONGEST_REPEATED = 30;

export function exampleOf(source: IndexedFile, copy: Copy): string {
  const { name } = copy.variable;
  const addition = additionOf(source, copy);
  if (!addition) {
    const { node } = copy;
    if (node.type === T.ObjectExpression || (node.type === T.CallExpression && calleeName(node) === 'assign'))
      return `, as with \`Object.assign(${name}, …)\``;
    const [list] = node.type === T.CallExpression ? node.arguments : [];
    if (list) return `: \`${name}.push(...${quoted(source, list)})\`, if that is a short array`;
    const isLast = node.type === T.ArrayExpression && textOf(source, node.elements.at(-1) ?? node) === `...${name}`;
    return `, with \`${name}.push(…)\`${isLast ? ' and one `reverse()` at the end' : ''}`;
  }
  if ('key' in addition) return `: \`${name}[${quoted(source, addition.key)}] = ${quoted(source, addition.value)}\``;
  const added =
    'list' in addition
      ? `...${quoted(source, addition.list)}`
      : addition.items.map((item) => quoted(source, item)).join(', ');
  return `: \`${name}.push(${added})\``;
}

export function addInPlace(source: IndexedFile, copy: Copy): Rewritten | Refusal {
  const { node, variable } = copy;
  const addition = additionOf(source, copy);
  const form = formOf(source, copy);
  if (!addition || !form) return { kind: 'state', reason: 'adding this in place could give another result', at: node };
  const refusal = checkInPlace(source, copy, addition, form.isReturned);
  if (refusal) return refusal;
  const around = surroundings(form.holder);
  const taken = takenIn(around, source);
  const names = ['Key', 'Value', 'Item'].map((word) =>
    [word.toLowerCase(), variable.name + word].find((name) => !taken.has(name)),
  );
  if (names.includes(undefined)) return noName(node);
  for (const name of names) taken.add(name!);
  const edit = asStatements(source, form.holder, (code) => {
    const steps = stepsOf(source, code, copy, addition, names as string[], form.isReturned);
    const inner = (line: string): string => code`\n\t${line}`;
    const body = !form.test ? steps : [code`if (${form.test}) {${steps.map(inner).join('')}\n}`];
    return form.isReturned ? [...body, code`return ${variable.name};`] : body;
  });
  return { title: `Add to ${variable.name} in place`, edits: [...('key' in addition ? [] : asConstant(copy)), edit] };
}

function additionOf(source: IndexedFile, { node, variable }: Copy): Addition | undefined {
  const isOwn = (part: Node | null | undefined): boolean => Boolean(part) && variableOf(source, part!) === variable;
  const isItem = (part: Node | null): part is Node => part !== null && part.type !== T.SpreadElement;
  if (node.type === T.CallExpression) {
    if (!isOwn(receiverOf(node)) || !isMethodCall(node, /^concat$/) || node.arguments.length !== 1) return undefined;
    // `concat` flattens an array argument and keeps its holes, so the argument's type must be known.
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

function formOf(source: IndexedFile, { node, variable }: Copy): Form | undefined {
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

function stepsOf(
  source: IndexedFile,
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

/** The words of that code, and the names that other fixes have put into it. */
const takenIn = memoized(
  (code: Node, source: IndexedFile) => new Set(textOf(source, code).match(/[\p{ID_Continue}$]+/gu)),
);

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
