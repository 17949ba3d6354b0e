// a.localeCompare(b, 'en', { numeric: true })   becomes   (enCollator ??= new Intl.Collator('en', …)).compare(a, b)
// Where the receiver must be checked first, the check and the formatter go into a helper function.
import { checkZone } from '../escape/instance-state';
import type { Refusal } from '../escape/refusal';
import { dedented } from '../hoist/declaration';
import { describeValue } from '../hoist/names/by-value';
import { phrase } from '../hoist/names/words';
import { noName } from '../hoist/refusals';
import { filledOnFirstUse } from '../hoist/replacement';
import { styleOf } from '../hoist/style';
import { globalPath, type IndexedFile, textOf } from '../source/indexed-file';
import { calleeName, type Node, T, type TSESTree, unwrap } from '../syntax/nodes';
import { isChecked } from '../types/checked';
import type { Constant, Container } from '../types/constant';
import { typeOf } from '../types/primitive-types';
import { writtenTypeOf } from '../types/written-types';
import type { Reading } from '../values/reader';
import { between } from './code';
import { asArgument, checkStringReceiver } from './receivers';
import type { Rewritten, Tools } from './rewrite';
import type { Room } from './room';

export interface LocaleCall {
  call: TSESTree.CallExpression;
  receiver: Node;
  /** The locale and the options. */
  settings: Node[];
  reading: Reading & { value: Container & { kind: 'instance' } };
}

const DATE_FIELDS = ['weekday', 'year', 'month', 'day', 'dateStyle'];
const TIME_FIELDS = ['dayPeriod', 'hour', 'minute', 'second', 'fractionalSecondDigits', 'timeStyle'];
const [DATE, TIME] = [
  ['year', 'month', 'day'],
  ['hour', 'minute', 'second'],
];
/** Each method adds its default fields where the options have none of these. `Intl.DateTimeFormat` does otherwise. */
const DEFAULTS: Record<string, { unless: string[]; adds: string[]; forbids?: string }> = {
  toLocaleDateString: { unless: DATE_FIELDS, adds: DATE, forbids: 'timeStyle' },
  toLocaleTimeString: { unless: TIME_FIELDS, adds: TIME, forbids: 'dateStyle' },
  toLocaleString: { unless: [...DATE_FIELDS, ...TIME_FIELDS], adds: [...DATE, ...TIME] },
};

export function cacheIntl(source: IndexedFile, found: LocaleCall, tools: Tools): Rewritten | Refusal {
  const { call, receiver, settings, reading } = found;
  const kind = reading.value.name.replace('Intl.', '');
  const refusal = kind === 'Collator' ? checkStringReceiver(source, call) : checkZone(call, reading.value);
  if (refusal) return refusal;
  const added = kind === 'DateTimeFormat' ? missingFields(found) : [];
  if (!Array.isArray(added)) return added;
  const room = tools.roomFor(call, reading);
  if ('reason' in room) return room;
  const isInline = kind === 'Collator' || (kind === 'NumberFormat' && isNumber(source, receiver));
  const given = settings.map((node) =>
    isInline ? textOf(source, node) : dedented(source, node, room.margin + styleOf(source).indent),
  );
  const built = `new ${reading.value.name}(${withFields(source, given, added).join(', ')})`;
  const { whole, parts } = describeValue(call, { ...reading, inputs: new Map() });
  const noun =
    { Collator: 'collator', NumberFormat: 'number' }[kind] ??
    (calleeName(call) === 'toLocaleTimeString' ? 'time' : 'date');
  const stems = [
    /^(currency|percent|unit)$/.test(whole ?? '') ? whole! : noun,
    ...[...new Set(parts)].map((part) => phrase(part, noun)),
  ];
  const name = room.name(
    built,
    'variable',
    stems.map((stem) => (kind === 'Collator' ? stem : `${stem} format`)),
  );
  if (!name) return noName(call);
  const variable = declared(source, room, name, reading.value.name);
  const title = `Build the ${reading.value.name} once, as ${name}`;
  if (isInline) {
    const cached = filledOnFirstUse(source, receiver, name, built);
    const [first] = call.arguments as [Node];
    const edits =
      kind === 'Collator'
        ? [
            ...asArgument(call, receiver, `${cached}.compare(`, first.range[0], ', '),
            between(first.range[1], call.range[1], ')'),
          ]
        : asArgument(call, receiver, `${cached}.format(`, call.range[1], ')');
    return { title, edits, ...room.declare(name, variable) };
  }
  const helper = room.name(
    `${calleeName(call)} ${built}`,
    'variable',
    stems.map((stem) => `format ${stem}`),
  );
  if (!helper) return noName(call);
  const text = helperText(source, room, found, {
    helper,
    given,
    cached: filledOnFirstUse(source, receiver, name, built),
  });
  return {
    title,
    edits: asArgument(call, receiver, `${helper}(`, call.range[1], ')'),
    ...room.declare(helper, text),
    alsoDeclares: room.declare(name, variable),
  };
}

function declared(source: IndexedFile, { code, variable }: Room, name: string, type: string): string {
  if (source.isTypeScript) return code`${variable} ${name}: ${type} | undefined;`;
  return isChecked(source)
    ? code`/** @type {${type} | undefined} */\n${variable} ${name};`
    : code`${variable} ${name};`;
}

/** A string, an array and a library's object have a `toLocaleString` too, and an invalid date makes `format` throw. */
function helperText(
  source: IndexedFile,
  { code }: Room,
  { call, receiver, reading }: LocaleCall,
  parts: { helper: string; given: string[]; cached: string },
): string {
  const { helper, given, cached } = parts;
  const method = calleeName(call)!;
  const isDate = reading.value.name === 'Intl.DateTimeFormat';
  const isKnown = isDate && (method !== 'toLocaleString' || isDateValue(source, receiver));
  const value = isKnown ? 'date' : 'value';
  const type = isKnown ? 'Date' : '{ toLocaleString(...settings: unknown[]): string }';
  const head = source.isTypeScript
    ? code`function ${helper}(${value}: ${type}): string {`
    : isChecked(source)
      ? code`/** @param {${type}} ${value} */\nfunction ${helper}(${value}) {`
      : code`function ${helper}(${value}) {`;
  const test = isDate ? '!(value instanceof Date)' : code`typeof value !== 'number'`;
  const other = isKnown ? '' : code`\n\tif (${test}) return value.${method}(${given.join(', ')});`;
  const invalid = isDate ? code`\n\tif (isNaN(${value}.getTime())) return 'Invalid Date';` : '';
  return code`${head}${other}${invalid}\n\treturn ${cached}.format(${value});\n}`;
}

/** The fields that the method adds by itself. */
function missingFields({ call, settings, reading }: LocaleCall): string[] | Refusal {
  const { unless, adds, forbids } = DEFAULTS[calleeName(call)!]!;
  const options = reading.value.options[1] as Constant & { kind: 'object' };
  const refusal: Refusal = { kind: 'state', reason: 'a formatter would fill in other default options', at: call };
  const isSet = (item: Constant): boolean => item.kind === 'primitive' && item.value !== undefined;
  if (!options.items.every(isSet) || options.keys.some((key) => key === forbids || key.startsWith('\0')))
    return refusal;
  if (options.keys.some((key) => unless.includes(key))) return [];
  return settings[1]!.type === T.ObjectExpression ? adds : refusal;
}

function withFields(source: IndexedFile, [locale, options]: string[], fields: string[]): string[] {
  if (options === undefined) return [locale!];
  const { quote } = styleOf(source);
  const gap = /^\{(\s*)/.exec(options)?.[1] ?? '';
  const added = fields.map((field) => `${field}: ${quote}numeric${quote},${gap || ' '}`).join('');
  return [locale!, fields.length > 0 ? `{${gap}${added}${options.slice(1 + gap.length)}` : options];
}

export function isNumber(source: IndexedFile, node: Node): boolean {
  const value = unwrap(node);
  const isArithmetic = value.type === T.BinaryExpression && /^([-*/%]|\*\*)$/.test(value.operator);
  const isMath = value.type === T.CallExpression && /^Math\./.test(globalPath(source, value.callee) ?? '');
  return isArithmetic || isMath || typeOf(source, value) === 'number' || writtenTypeOf(source, node) === 'number';
}

export function isDateValue(source: IndexedFile, node: Node): boolean {
  return (
    (node.type === T.NewExpression && globalPath(source, node.callee) === 'Date') ||
    writtenTypeOf(source, node) === 'Date'
  );
}
