// Names for a callback, from what takes it and what it reads: `compare by total`, `convert row`, `handle click`.
import pluralize from 'pluralize';
import type { IndexedFile } from '../../source/indexed-file';
import { calleeName, type FunctionNode, memberName, receiverOf, T } from '../../syntax/nodes';
import { phrase, telling, wordsOf } from './words';

const VERBS: [methods: RegExp, verb: string][] = [
  [/sort/i, 'compare'],
  [/^(filter|some|every|find.*)$/, 'test'],
  [/^(map|flatMap|from)$/, 'convert'],
  [/^replace/, 'replace'],
  [/^reduce/, 'add'],
  [/^forEach$/, 'visit'],
];

/** The best first. `attribute` is set for a JSX handler, such as `onClick`. */
export function callbackNames(source: IndexedFile, node: FunctionNode, attribute: string | undefined): string[] {
  const call = node.parent.type === T.CallExpression ? node.parent : undefined;
  const method = (call && calleeName(call)) ?? '';
  const verb = VERBS.find(([methods]) => methods.test(method))?.[1] ?? 'handle';
  const item = node.params[Number(verb === 'add')];
  const subject = attribute ? wordsOf(attribute.slice(2)) : telling(item?.type === T.Identifier ? item.name : '');
  const uses = source.scopes.getDeclaredVariables(node).flatMap(({ references }) => references);
  const members = uses.map(({ identifier }) => memberName(identifier.parent));
  const detail = wordsOf(members.find((name) => name && !(name in String.prototype)) ?? '');
  const list = call && receiverOf(call);
  const listName =
    list?.type === T.Identifier
      ? list.name
      : list?.type === T.CallExpression
        ? calleeName(list)
        : list && memberName(list);
  const element = pluralize.isPlural(listName ?? 'a') ? pluralize.singular(wordsOf(listName!)) : '';
  const own =
    verb === 'replace' ? 'match' : /^(then|catch)$/.test(method) ? (method === 'then' ? 'result' : 'error') : 'item';
  return [
    phrase(verb === 'compare' && 'compare by', detail),
    phrase(verb, subject, detail),
    phrase(verb, subject),
    phrase(verb, element, detail),
    phrase(verb, detail),
    phrase(verb, element),
    `${verb} ${own}`,
  ];
}
