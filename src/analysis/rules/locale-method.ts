// names.sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))
// V8 keeps the Intl object of a call that has no options, and such a call is faster than a shared object. With options,
// or with a list of locales, each call builds one.
import { quoted } from '../rewrite/code';
import { cacheIntl, isDateValue, isNumber, type LocaleCall } from '../rewrite/intl';
import { isMethodCall } from '../rewrite/receivers';
import type { IndexedFile } from '../source/indexed-file';
import { calleeName, keyName, type Node, receiverOf, T, type TSESTree, unwrap } from '../syntax/nodes';
import { isConstant, readSettings } from '../values/read';
import type { Rule } from './rule';

const METHODS = /^(localeCompare|toLocale(Date|Time)?String)$/;
const OF_DATES =
  /^(timeZone.*|(date|time)Style|weekday|era|year|month|day.*|hour.*|minute|second|fractionalSecondDigits|calendar)$/;
const OF_NUMBERS =
  /^(style|currency.*|unit.*|useGrouping|m(in|ax)imum.*|notation|compactDisplay|signDisplay|rounding.*)$/;

export const rule: Rule = {
  name: 'locale-method',
  summary: 'A locale method builds an Intl object on each call.',
  help: {
    cost: 'With options or a list of locales, `localeCompare` and `toLocaleString` set up a new collator or formatter.',
    remedy: 'Keep one `Intl` object, and call its `compare` or `format`.',
  },
  check({ source, node, when }) {
    if (node.type !== T.CallExpression || !METHODS.test(calleeName(node) ?? '') || !receiverOf(node)) return undefined;
    const method = calleeName(node)!;
    const settings: Node[] = node.arguments.slice(method === 'localeCompare' ? 1 : 0);
    const [locale, options] = settings.map(unwrap);
    const hasOptions = options && !(options.type === T.Identifier && options.name === 'undefined');
    // A library's `toLocaleString(format, options)` takes an object first.
    if ((!hasOptions && locale?.type !== T.ArrayExpression) || locale?.type === T.ObjectExpression) return undefined;
    const read = readSettings(source, '', settings);
    const name = classOf(
      source,
      node,
      read?.value.options[1]?.kind === 'object' ? read.value.options[1].keys : keysOf(options),
    );
    const use = name === 'Intl.Collator' ? 'compare' : 'format';
    const example = `new ${name}(${settings.map((part) => quoted(source, part)).join(', ')})`;
    const message = `\`${method}\` builds an ${name ?? 'Intl formatter'} ${when}. Keep one${name ? ` \`${example}\`` : ''}, and call its \`${use}\`.`;
    const report = { message, severity: 'warning', covers: settings } as const;
    const refuse = (reason: string): typeof report & { refusal: { kind: 'scope'; reason: string; at: Node } } => ({
      ...report,
      refusal: { kind: 'scope', reason, at: node },
    });
    if (!read || !isConstant(source, read))
      return refuse('its locale or options may change, and each combination needs its own Intl object');
    if (!name) return refuse('it is not known whether it formats a number or a date');
    if (!isMethodCall(node, METHODS) || settings.length > 2)
      return refuse('the call is optional, or has other arguments');
    const found: LocaleCall = {
      call: node,
      receiver: node.callee.object,
      settings,
      reading: { ...read, value: { ...read.value, name } },
    };
    return { ...report, rewrite: (tools) => cacheIntl(source, found, tools) };
  },
};

function classOf(source: IndexedFile, call: TSESTree.CallExpression, keys: string[]): string | undefined {
  if (calleeName(call) === 'localeCompare') return 'Intl.Collator';
  const { object } = unwrap(call.callee) as TSESTree.MemberExpression;
  if (calleeName(call) !== 'toLocaleString' || isDateValue(source, object)) return 'Intl.DateTimeFormat';
  if (isNumber(source, object) || keys.some((key) => OF_NUMBERS.test(key))) return 'Intl.NumberFormat';
  return keys.some((key) => OF_DATES.test(key)) ? 'Intl.DateTimeFormat' : undefined;
}

function keysOf(options: Node | undefined): string[] {
  const parts = options?.type === T.ObjectExpression ? options.properties : [];
  return parts.flatMap((part) => (part.type === T.Property && keyName(part.key, part.computed)) || []);
}
