// One turn of a hot loop for each rule that has a fix. It sees a counter `i`, a short word `s`, and `a`, `b` and `p`,
// which are the same on every turn.
import { REWRITES } from './rewrites';

export interface Case {
  rule: string;
  name: string;
  /** An expression that gives a number. */
  turn: string;
  /** Module constants. */
  top?: string;
  /** The function is exported from a module that imports another, so the fix takes the form for import cycles. */
  inCycle?: boolean;
  /** The rule needs a profile, so the case is profiled first. */
  isProfiled?: boolean;
  /** Nanoseconds by which the fix is known to be slower, as docs/hoisting.md says. */
  knownLoss?: number;
}

const TABLE = '{ get: 1, put: 2, post: 3, head: 4 }';

const EAGER: Case[] = [
  { rule: 'constant-array', name: 'includes', turn: "+['get', 'put', 'post', 'head', 'patch'].includes(s)" },
  { rule: 'constant-array', name: 'index', turn: '[31, 28, 31, 30, 31, 30, 31, 31][i & 7]' },
  { rule: 'constant-array', name: 'some', turn: "+['get', 'put', 'post', 'head', 'patch'].some((verb) => verb === s)" },
  {
    rule: 'constant-array',
    name: 'for…of',
    turn: '0; for (const x of [1, 2, 3, 4, 5, 6, 7, 8]) sum += x & i',
    knownLoss: 2,
  },
  { rule: 'constant-array', name: 'nested', turn: '0; for (const [x, y] of [[0, 1], [1, 0], [0, -1]]) sum += x + y' },
  { rule: 'constant-array', name: 'nested some', turn: '+[[0, 1], [1, 0]].some((pair) => pair[0] === i)' },
  { rule: 'constant-string', name: 'split some', turn: "+'get,put'.split(',').some((verb) => verb === s)" },
  { rule: 'constant-object', name: 'look-up', turn: `(${TABLE})[s] ?? 0` },
  { rule: 'constant-object', name: 'integer keys', turn: '({ 1: 10, 2: 20, 3: 30, 5: 50 })[i & 7] ?? 0' },
  {
    rule: 'constant-object',
    name: 'fields',
    turn: '0; const box = { width: 3, height: 4 }; sum += box.width * box.height',
  },
  { rule: 'constant-object', name: 'spread', turn: `0; const base = ${TABLE}; sink = { ...base, put: i }` },
  { rule: 'constant-object', name: 'Object.assign', turn: `0; sink = Object.assign({}, ${TABLE})` },
  {
    rule: 'constant-object',
    name: 'Object.entries',
    turn: `0; const base = ${TABLE}; if (i) sum += Object.entries(base).length`,
  },
  {
    rule: 'constant-object',
    name: 'for…in',
    turn: `0; const base = ${TABLE}; for (const key in base) sum += base[key]`,
  },
  { rule: 'constant-collection', name: 'Set', turn: "+new Set(['get', 'put', 'post', 'head', 'patch']).has(s)" },
  { rule: 'constant-collection', name: 'Map', turn: "new Map([['get', 1], ['put', 2]]).get(s) ?? 0" },
  { rule: 'constant-regex', name: 'test', turn: '+/^p[ou]/.test(s)' },
  { rule: 'constant-regex', name: 'replace', turn: "s.replace(/t/g, 'd').length" },
  { rule: 'constant-regex', name: 'new RegExp', turn: "+new RegExp('^p[ou]').test(s)" },
  { rule: 'constant-string', name: 'split', turn: "+'get,put,post,head'.split(',').includes(s)" },
  { rule: 'constant-string', name: 'repeat', turn: "0; sink = '-'.repeat(80)" },
  { rule: 'constant-string', name: 'JSON.parse', turn: `JSON.parse('{"get":1,"put":2}')[s] ?? 0` },
];

/** A flat literal that V8 removes gets no fix in this form, which would slow it down. */
const IN_CYCLE = /^(nested|nested some|split some|look-up|Set|test|repeat)$/;

export const CASES: Case[] = [
  ...EAGER,
  ...REWRITES,
  {
    rule: 'constant-array',
    name: 'spread',
    top: "const BASE = ['get', 'put'];",
    turn: "+[...BASE, 'post'].includes(s)",
  },
  { rule: 'constant-string', name: 'template', top: "const KIND = 'p';", turn: '+s.startsWith(`${KIND}o`)' },
  { rule: 'costly-constructor', name: 'NumberFormat', turn: "new Intl.NumberFormat('en-US').format(i).length" },
  { rule: 'costly-constructor', name: 'TextEncoder', turn: 'new TextEncoder().encode(s).length' },
  {
    rule: 'costly-constructor',
    name: 'TextDecoder',
    top: 'const bytes = Buffer.from([104, 105]);',
    turn: 'new TextDecoder().decode(bytes).length',
  },
  { rule: 'loop-invariant', name: 'array', turn: '+[a, b].includes(s)' },
  { rule: 'loop-invariant', name: 'Set', turn: '+new Set([a, b]).has(s)' },
  { rule: 'loop-invariant', name: 'new RegExp', turn: '+new RegExp(p).test(s)' },
  ...EAGER.filter(({ name }) => IN_CYCLE.test(name)).map((entry) => ({ ...entry, inCycle: true })),
];

/** A module that exports `run(turns)`. */
export function moduleOf({ turn, top = '', inCycle }: Case): string {
  return `${inCycle ? "import './other.mjs';" : ''}
${top}
const WORDS = ['get', 'put', 'trace', 'post'];
export let sink;
export function run(turns, a = WORDS[turns & 1], b = WORDS[3]) {
  const p = \`^\${a}\`;
  let sum = 0;
  for (let i = 0; i < turns; i++) {
    const s = WORDS[i & 3];
    sum += ${turn};
    sum &= 0xffff;
  }
  return sum;
}
`;
}
