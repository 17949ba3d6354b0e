// Describes a value by its contents, so that the description fits every use.
import { memberName, type Node, receiverOf, T, unwrap } from '../../syntax/nodes';
import type { Constant } from '../../types/constant';
import type { Reading } from '../../values/reader';
import { groupName } from './characters';
import { describePattern, type Description, textWords } from './patterns';
import { numberWord, telling, wordsOf } from './words';

/** A name lists at most this many items, each of at most two words. */
const MOST_ITEMS = 3;
/** Enough to tell a value from the others of its file. */
const MOST_PARTS = 200;

export function describeValue(node: Node, { value, inputs }: Reading): Description {
  if (inputs.size === 0) return contents(value);
  // What a variable holds may be changed later, and its name says more.
  const parts = inputWords(node);
  const isWhole = value.kind !== 'object' && parts.length > 0 && parts.join(' ').split(' ').length <= MOST_ITEMS + 1;
  return { whole: isWhole ? parts.join(' ') : undefined, parts: [...parts, ...contents(value).parts] };
}

function contents(value: Constant): Description {
  switch (value.kind) {
    case 'regex':
      return value.pattern ? describePattern(value.pattern, value.flags) : { parts: [] };
    case 'primitive': {
      const parts = value.type === 'string' ? textWords(value.text.slice(0, 200)) : [scalarWords(value.text)];
      const words = parts.filter((part) => value.text.toLowerCase().includes(part.split(' ')[0]!));
      const isShort = parts.length <= 2 && parts.join(' ').split(' ').length <= MOST_ITEMS;
      return { whole: isShort ? parts.join(' ') || 'empty' : undefined, parts: words.length > 0 ? words : parts };
    }
    case 'opaque':
      return { parts: [] };
    case 'instance': {
      const [locale, options] = value.options;
      const style = options?.kind === 'object' ? options.items[options.keys.indexOf('style')] : undefined;
      const parts = [style, locale, ...value.options].flatMap((part) => (part ? contents(part).parts : []));
      const word = style ?? locale;
      return { whole: word?.kind === 'primitive' && word.type === 'string' ? wordsOf(word.text) : undefined, parts };
    }
    default:
      return collection(value);
  }
}

function collection(value: Constant & { items: Constant[] }): Description {
  const keys = 'keys' in value ? value.keys.slice(0, MOST_PARTS) : [];
  const labels = keys.map((key) => (typeof key === 'string' ? keyWords(key) : contents(key)));
  const items = value.items.slice(0, MOST_PARTS).map(contents);
  const parts = [...labels, ...items].flatMap((part) => part.parts).slice(0, MOST_PARTS);
  const texts = value.items.map((item) => (item.kind === 'primitive' && item.text.length === 1 ? item.text : '??'));
  const group = keys.length === 0 && groupName(texts);
  if (group) return { whole: group, parts };
  const listed = (keys.length > 0 ? labels : items).map(({ whole }) => whole);
  const isShort = listed.length <= MOST_ITEMS && listed.every((words) => words && words.split(' ').length <= 2);
  return {
    whole: isShort && listed.join(' ').split(' ').length <= MOST_ITEMS + 1 ? listed.join(' ') : undefined,
    parts,
  };
}

function keyWords(key: string): Description {
  if (/^(\0|\.\.\.|\d+$|__proto__$)/.test(key)) return { parts: [] };
  const words = wordsOf(key) || textWords(key).join(' ');
  return { whole: words, parts: words ? [words] : [] };
}

function scalarWords(text: string): string {
  return /^\d$/.test(text) ? numberWord(Number(text)) : wordsOf(text.replace('-', 'minus ').replace('.', ' point '));
}

/** The variables that an expression is built from, and the words written among them. */
function inputWords(expression: Node | null): string[] {
  const node = expression && unwrap(expression);
  switch (node?.type) {
    case T.Identifier:
      return /^(undefined|NaN|Infinity)$/.test(node.name)
        ? []
        : [telling(node.name) || wordsOf(node.name)].filter(Boolean);
    case T.Literal:
      if (typeof node.value === 'number') return [scalarWords(String(node.value))];
      return /^[\w -]+$/.test(String(node.value)) ? [wordsOf(String(node.value))].filter(Boolean) : [];
    case T.MemberExpression: {
      const name = telling(memberName(node));
      return name ? [name] : inputWords(node.object);
    }
    case T.SpreadElement:
      return inputWords(node.argument);
    case T.ArrayExpression:
      return node.elements.slice(0, MOST_PARTS).flatMap(inputWords);
    case T.TemplateLiteral:
      return node.quasis
        .flatMap(({ value }, i) => [telling(value.cooked ?? ''), ...inputWords(node.expressions[i] ?? null)])
        .filter(Boolean);
    case T.BinaryExpression:
      return [...inputWords(node.left), ...inputWords(node.right)];
    case T.CallExpression:
    case T.NewExpression: {
      const receiver = receiverOf(node);
      const isStatic = receiver?.type === T.Identifier && /^(Object|Array|JSON|Intl)$/.test(receiver.name);
      const words = inputWords((isStatic ? undefined : receiver) ?? node.arguments[0] ?? null);
      const listed = isStatic && /^(keys|values|entries)$/.exec(memberName(node.callee) ?? '')?.[0];
      return listed && words.length === 1 ? [`${words[0]} ${listed}`] : words;
    }
    default:
      return [];
  }
}
