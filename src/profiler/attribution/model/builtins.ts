// What V8's built-in functions allocate, as seen with the sampling interval at 1 on Node 20 to 26.
import { about, always, AS_A_RULE, atMostOne, through, type Emission } from './emission';
import { ODDS } from './odds';
import {
  ANY_SIZE,
  ARRAY,
  DICTIONARY,
  either,
  ELEMENTS_GROWTH,
  FLAT_STRING,
  from,
  INSTANCE,
  NUMBER,
  oneOf,
  PROMISE,
  STORE,
  STRING,
} from './sizes';

const { mostly, often, half, sometimes, seldom, rarely, hardlyEver } = ODDS.grade;

export interface Builtin {
  /** Its key, which for a method is the same whatever the receiver. */
  name: string;
  class: string;
  /** `call`: it is called to make a value, so its calls are counted. */
  kind: 'call' | 'growth' | 'number' | 'iterator' | 'promise' | 'hidden';
  emissions: Emission[];
  /** It makes a string or an array, as its receiver is one or the other. */
  eitherClass: boolean;
  /** It allocates only where its first argument is a string. */
  flattensKey: boolean;
}

/**
 * The odds that a built-in's samples lack its stack frame. `own`: it has a frame. `inlined`: it has one, except where
 * optimized code inlines it. `none`: it is C++ and has no frame. `both`: this depends on the arguments or on V8's
 * version.
 */
const FRAMELESS_ODDS = { own: hardlyEver, inlined: half, both: often, none: 1 };
type Frame = keyof typeof FRAMELESS_ODDS;

const table = new Map<string, Builtin>();

function define(names: string, kind: Builtin['kind'], made: string, frame: Frame, ...emissions: Emission[]): void {
  for (const key of names.split(' ')) {
    const via = key.slice(key.search(/\w+$/));
    // Any other sample under the built-in's frame also belongs to this call.
    const all = [...through(via, FRAMELESS_ODDS[frame], ...emissions), ...through(via, 0, about(ANY_SIZE, rarely))];
    table.set(key, {
      name: key.replace(/^(array|string)\./, '.'),
      class: made,
      kind,
      emissions: all,
      eitherClass: key === '.slice',
      flattensKey: key === '.get' || key === '.has',
    });
  }
}

const array = always(ARRAY, AS_A_RULE);
const store = atMostOne(STORE, mostly);
const pieces = (rate: number): Emission => ({ ...about(STRING, rate), class: 'String' });
const text = atMostOne(FLAT_STRING, 1);
const wholeText: Emission = { ...text, holds: 'text' };
const matchResult = atMostOne(from(104, 16), often);

define('.map', 'call', 'Array', 'inlined', array, always(STORE, AS_A_RULE / 2));
define('.filter', 'call', 'Array', 'inlined', array, about(ELEMENTS_GROWTH, mostly));
define('.flat .flatMap', 'call', 'Array', 'own', array, about(ELEMENTS_GROWTH, 1));
define('.toSorted .toReversed .toSpliced Array.of Object.values', 'call', 'Array', 'own', array, store);
define('Array.from Object.keys Object.getOwnPropertyNames', 'call', 'Array', 'own', array, store);
define('Object.entries', 'call', 'Array', 'own', array, store, about(oneOf(64), 4));
define('Reflect.ownKeys Object.getOwnPropertySymbols', 'call', 'Array', 'none', array, about(STORE, 1));
define(
  '.split',
  'call',
  'Array',
  'own',
  array,
  { ...about(STORE, 1), holds: 'elements' },
  { ...pieces(3), holds: 'item' },
);
define('.exec .match', 'call', 'Array', 'own', matchResult, pieces(1 + half));
define(
  '.slice',
  'call',
  'Array',
  'inlined',
  { ...atMostOne(STRING, often), class: 'String' },
  atMostOne(ARRAY, sometimes),
  atMostOne(STORE, half),
);
define('array.slice', 'call', 'Array', 'own', array, always(STORE, AS_A_RULE / 2));
define('string.slice', 'call', 'String', 'inlined', always(STRING, AS_A_RULE));
define('.concat', 'call', 'Array', 'both', atMostOne(ARRAY, 1), { ...store, holds: 'elements' });
define('string.concat', 'call', 'String', 'inlined', about(STRING, 1));
define('.splice', 'hidden', 'Array', 'own', array, store);
define('.sort', 'hidden', 'Array', 'own', about(from(56, 200), 3));
define('Array', 'call', 'Array', 'none', atMostOne(from(48, 64), 1), atMostOne(ARRAY, often));

define('.substring .substr', 'call', 'String', 'inlined', atMostOne(STRING, mostly));
define('.trim .trimStart .trimEnd', 'call', 'String', 'own', atMostOne(STRING, half));
define('.repeat .padStart .padEnd .replace .replaceAll', 'call', 'String', 'own', about(STRING, 2), text);
define('.join', 'call', 'String', 'own', wholeText, about(STORE, 1));
define('.toLowerCase .toUpperCase', 'call', 'String', 'both', wholeText);
define('.toFixed .toPrecision .toExponential', 'call', 'String', 'both', text);
define(
  '.toString String String.fromCharCode String.fromCodePoint',
  'call',
  'String',
  'both',
  atMostOne(FLAT_STRING, half),
);
define('.toISOString .toLocaleString .toLocaleDateString .toLocaleTimeString', 'call', 'String', 'none', text);
// V8 caches the Intl object of a call with no options. Any other call builds one, with some ten objects around it.
define('intl.localeCompare', 'call', 'Intl.Collator', 'none', about(ANY_SIZE, 7));
define('intl.toLocaleString intl.toLocaleDateString intl.toLocaleTimeString', 'call', 'String', 'none', text, {
  ...about(ANY_SIZE, 12),
  class: '(Intl)',
});
define('encodeURIComponent decodeURIComponent encodeURI decodeURI', 'call', 'String', 'none', text);
define(
  'JSON.stringify',
  'call',
  'String',
  'none',
  { ...about(from(24, 100), 2), holds: 'pieces' },
  { ...wholeText, rate: half },
);
// A string that was joined from parts is copied into one piece when it is first read or used as a key.
const flattened = (odds: number): Emission => atMostOne(from(32, 24), odds);
define('.get .has', 'hidden', 'String', 'both', flattened(seldom));
define(
  '.charAt .charCodeAt .codePointAt .startsWith .endsWith .indexOf .includes',
  'hidden',
  'String',
  'inlined',
  flattened(hardlyEver),
);
define('.test .search .lastIndexOf', 'hidden', 'String', 'both', flattened(rarely));
define('.normalize .format', 'hidden', 'String', 'none', atMostOne(FLAT_STRING, sometimes));
define('.formatToParts .resolvedOptions', 'hidden', 'Object', 'none', about(ANY_SIZE, 15));

define('JSON.parse structuredClone', 'call', 'Object', 'none', about(ANY_SIZE, 12));
define('Object.create', 'call', 'Object', 'inlined', atMostOne(oneOf(24, 56), 1), atMostOne(oneOf(160), half));
define(
  'Object.fromEntries Object.groupBy Object.getOwnPropertyDescriptor',
  'call',
  'Object',
  'own',
  about(INSTANCE, 2),
);
define(
  'Object.assign Object.defineProperty Object.setPrototypeOf',
  'growth',
  '(properties)',
  'both',
  about(from(40, 60), half),
);
define('.bind', 'call', 'Function', 'inlined', atMostOne(oneOf(48), 1));
define('.subarray', 'call', 'TypedArray', 'own', atMostOne(oneOf(96, 104), 1));
define('Symbol', 'call', 'Symbol', 'none', always(oneOf(24)));
define('BigInt', 'call', 'BigInt', 'none', atMostOne(oneOf(24, 32), 1));
define('RegExp', 'call', 'RegExp', 'own', atMostOne(oneOf(56), 1));

define('.then .catch .finally', 'call', 'Promise', 'inlined', always(PROMISE, 8, 2));
define('Promise.resolve Promise.reject', 'call', 'Promise', 'inlined', atMostOne(PROMISE, 1));
define('Promise.all Promise.allSettled Promise.race Promise.any', 'call', 'Promise', 'own', about(ANY_SIZE, 10));

define('.push', 'growth', 'Array', 'inlined', atMostOne(ELEMENTS_GROWTH, sometimes));
define('.unshift', 'growth', 'Array', 'none', atMostOne(ELEMENTS_GROWTH, sometimes));
define('.pop .shift', 'growth', 'Array', 'both', atMostOne(STORE, hardlyEver));
define('.set', 'growth', 'Map', 'own', atMostOne(DICTIONARY, seldom));
define('.add', 'growth', 'Set', 'own', atMostOne(DICTIONARY, seldom));
define('.delete .clear', 'growth', '(table)', 'own', atMostOne(DICTIONARY, seldom));
define('.keys .values .entries .matchAll', 'iterator', '(iterator)', 'inlined', atMostOne(oneOf(40, 48), sometimes));
define('.next', 'iterator', '(iterator)', 'inlined', atMostOne(either(mostly, oneOf(40), oneOf(104)), sometimes));

const boxed = (odds: number): Emission => atMostOne(NUMBER, odds);
/** Optimized code works these out in registers, without the built-in's frame. */
const fraction: Emission = { ...boxed(1), interpreted: { size: 16, only: true }, optimized: { inlined: rarely } };
define('Math.random Math.sqrt Math.cbrt Math.exp Math.log Math.hypot', 'number', 'Number', 'own', fraction);
define(
  'Math.pow Math.log2 Math.log10 Math.sin Math.cos Math.tan Math.asin Math.acos Math.atan Math.atan2 parseFloat',
  'number',
  'Number',
  'own',
  boxed(1),
);
define(
  'Math.abs Math.min Math.max Math.floor Math.ceil Math.round Math.trunc Number parseInt',
  'number',
  'Number',
  'own',
  boxed(sometimes),
);
define(
  'Date.now Date.UTC Date.parse .setUTCFullYear .setFullYear .setMonth .setDate .setHours .setMinutes .setTime',
  'number',
  'Number',
  'none',
  boxed(1),
);
define('.getTime .valueOf', 'number', 'Number', 'both', boxed(sometimes));

const instance = (...sizes: number[]): Emission => always(oneOf(...sizes));
define('new:Map new:Set new:WeakMap new:WeakSet', 'call', '', 'own', instance(32), about(from(104, 80), 1 + sometimes));
define('new:Array', 'call', '', 'none', atMostOne(from(48, 64), 1), atMostOne(ARRAY, half));
define('new:Object', 'call', '', 'none', instance(56));
define('new:Date', 'call', '', 'none', instance(96), boxed(often));
// A pattern that was joined from parts is first copied into one piece.
define('new:RegExp', 'call', '', 'own', instance(56), { ...atMostOne(FLAT_STRING, half), class: 'String' });
define('new:Promise', 'call', '', 'inlined', always(PROMISE, 8), about(oneOf(56, 112, 160, 168), 2));
define(
  'new:Error new:TypeError new:RangeError new:SyntaxError',
  'call',
  '',
  'none',
  about(either(often, oneOf(48, 56), from(64, 200)), 8),
);
for (const element of [
  'Int8',
  'Uint8',
  'Uint8Clamped',
  'Int16',
  'Uint16',
  'Int32',
  'Uint32',
  'Float32',
  'Float64',
  'BigInt64',
  'BigUint64',
]) {
  define(`new:${element}Array`, 'call', '', 'own', about(from(88, 16), 2), about(STORE, half));
}

/** `key` is `.method`, `array.method`, `string.method`, `intl.method`, `Global.method`, `global` or `new:Global`. */
export function findBuiltin(key: string): Builtin | undefined {
  return table.get(key);
}

export function allBuiltins(): Builtin[] {
  return [...table.values()];
}
