// Every rewrite, on generated inputs and callbacks: the program prints the same before and after.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fixAll } from '../../src/analysis';
import { compiled } from './compiled';
import { findings, fixedAlike, HEAVY, output, settings } from './programs';

const one = (...list) => fc.constantFrom<string>(...list);
const listOf = (item) =>
  fc
    .array(fc.oneof({ arbitrary: item, weight: 4 }, one('')), { maxLength: 5 })
    .map((items) => `[${items.map((text) => `${text},`).join(' ')}]`);

const TEXT = fc.string({ unit: one('a', 'B', ',', '1', 'é', ' '), maxLength: 6 }).map((text) => JSON.stringify(text));
const ROW = one(
  "{ id: 'a', n: 1 }",
  "{ id: '__proto__', n: { x: 1 } }",
  "{ id: 'constructor', n: [2, , 3] }",
  '{ id: 7, n: 0 }',
  'shared',
);
const NOISY_ROW = one(
  "{ id: 'g', get n() { return log('get'), ++calls; } }",
  "new Proxy({}, { get: (_, key) => (log(key), 'p') })",
);
const ROWS = fc.oneof({ arbitrary: listOf(ROW), weight: 3 }, listOf(fc.oneof(ROW, NOISY_ROW)));
const OBJECT = fc.oneof(
  ROW,
  NOISY_ROW,
  one('{}', "'ab'", '[1, , 2]', 'JSON.parse(\'{"__proto__":1,"a":2}\')', 'Object.create({ up: 1 })'),
);
const CALLBACK = one(
  ...[
    '(row) => row.n',
    '(row) => !row.n',
    '(row) => [row.id, row.n]',
    '(row, i) => i > 0',
    'isBig',
    '(row) => /a/g.test(row.id)',
    '(row) => row === shared',
  ],
  ...[
    '(row) => ++calls > 1',
    '(row) => (log(row.id), row.n)',
    '(row) => STICKY.test(row.id)',
    '(row) => (shared.n = row.id)',
    '(row, i, all) => all.pop()',
    'noisy',
  ],
);
const PATTERN = one('/a/', '/a/g', '/a/y', '/a/gy', '/(a)|,/i', '/^$/', 'STICKY', 'PLAIN', "'a'");
const STEP = one(
  '',
  'log(all.length);',
  'kept.push(all);',
  'kept.push(() => all.length);',
  'if (calls++ === 1) all = kept;',
  'for (const x of Object.keys(all)) calls++;',
);
const ADDED = one(
  '[...all, row]',
  '[...all, row.n, all.length]',
  '[...all, ...String(row.id)]',
  'all.concat([row.n])',
  'all.concat(row.n)',
  '[...all, noisy(row)]',
  'row.n ? [...all, row] : all',
);
const KEYED = one(
  '{ ...all, [row.id]: row.n }',
  '{ ...all, [row.id]: all[row.id] }',
  '{ ...all, [calls++]: calls }',
  '{ ...all, [row.id]: (row.id += 1) }',
  '{ ...all, [row.id]: Object.keys(all) }',
);
const BODY = one(
  'out[k] = v;',
  'out.list = [k, v];',
  'calls += k.length;',
  'delete x.n; log(v);',
  'x.n = k; out[k] = v;',
  'shared.n = 9; out[k] = v;',
  'noisy(x); out[k] = v;',
  'if (v) break; out[k] = 1;',
);
const NUMBER = one('0', '-1234.5', 'NaN', '1e21', '12n', "'3.5'", '[1, 2]', 'new Date(0)');
const DATE = one('new Date(0)', 'new Date(1.7e12)', 'new Date(NaN)', 'new Date(-1e14)');
const DATE_OPTIONS = fc
  .subarray(
    [
      "weekday: 'long'",
      "era: 'short'",
      "year: '2-digit'",
      "month: 'short'",
      "hour: 'numeric'",
      "minute: '2-digit'",
      'hour12: false',
      "timeZoneName: 'short'",
      "dayPeriod: 'short'",
      'fractionalSecondDigits: 2',
      "dateStyle: 'full'",
      "timeStyle: 'short'",
    ],
    { maxLength: 3 },
  )
  .map((parts) => `{ ${["timeZone: 'Asia/Tokyo'", ...parts].join(', ')} }`);

const shape = (input, write, ...parts) =>
  fc
    .tuple(fc.array(input, { minLength: 3, maxLength: 3 }), ...parts)
    .map(([inputs, ...chosen]) => [inputs, write(...chosen)]);
const SHAPES = {
  'locale-method': fc.oneof(
    shape(
      TEXT,
      (options) => `return x.localeCompare('a1', 'en', ${options});`,
      one('{ numeric: true }', "{ sensitivity: 'base' }"),
    ),
    shape(
      NUMBER,
      (options) => `return x.toLocaleString('de', ${options});`,
      one("{ style: 'percent' }", '{ maximumFractionDigits: 0 }'),
    ),
    shape(
      DATE,
      (method, locale, options) => `return x.toLocale${method}String('${locale}', ${options});`,
      one('', 'Date', 'Time'),
      one('en-US', 'de', 'ja'),
      DATE_OPTIONS,
    ),
  ),
  'match-as-test': shape(
    TEXT,
    (pattern, test) => `return [${test.replace('$', () => `x.match(${pattern})`)}, STICKY.lastIndex];`,
    PATTERN,
    one('!$', '$ !== null', '$ == null', '$ && x ? 1 : 0'),
  ),
  'split-for-one': shape(
    TEXT,
    (separator, index) => `return x.split(${separator})[${index}];`,
    fc.oneof(PATTERN, one("','", "'aa'", "''")),
    fc.nat(3),
  ),
  'filter-for-one': shape(
    ROWS,
    (callback, use) => `return x.filter(${callback})${use};`,
    CALLBACK,
    one('[0]', '.length > 0', '.length < 1', '.length ? 1 : 0'),
  ),
  'entries-to-iterate': shape(
    OBJECT,
    (body) => `const out = {};\n  for (const [k, v] of Object.entries(x)) { ${body} }\n  return out;`,
    BODY,
  ),
  'accumulator-copy': fc
    .oneof(fc.tuple(one('[]', '[0]', 'kept'), ADDED), fc.tuple(one('{}', '{ a: 0 }', 'shared'), KEYED))
    .chain(([seed, copy]) =>
      fc.oneof(
        shape(ROWS, (step) => `return x.reduce((all, row) => { ${step} return ${copy}; }, ${seed});`, STEP),
        shape(
          ROWS,
          (step) => `let all = ${seed};\n  x.forEach((row) => { ${step} all = ${copy}; });\n  return all;`,
          STEP,
        ),
      ),
    ),
  'hot-spread': shape(
    OBJECT,
    (list) => `return [...${list}].reverse();`,
    one('Object.keys(x)', 'Object.values(x).map(String)', 'Array.from(x)', 'Object.keys(x).sort()'),
  ),
  'early-value': shape(
    OBJECT,
    (value, between, use) => `const made = ${value};\n  ${between}\n  ${use}`,
    one('[x]', '{ n: x.n }', '`${calls}`', '[shared.n]', '() => calls', '[noisy(x)]', 'Object.keys(x)'),
    one('', 'calls++;', 'shared.n++;', 'noisy(x);', 'x = 1;', 'const more = [x];'),
    one(
      'if (calls & 1) return made;',
      'if (++calls & 1) {\n    log(made);\n  }',
      'if (!x.id) return 0;\n  return made;',
    ),
  ),
  'constant-function': shape(
    ROWS,
    (method, callback) => `return x.${method}(${callback});`,
    one('map', 'some', 'filter'),
    CALLBACK,
  ),
};

function programOf([inputs, body]) {
  return `require('node:os');
const shared = { id: 's', n: 1 }, kept = [], STICKY = /a/g, PLAIN = /B/;
let calls = 0;
const isBig = (row) => row.n > 0;
const noisy = (row) => (log('call'), shared.n++, row.n);
function f(x) {
  ${body}
}
for (const input of [${inputs.join(', ')}]) {
  try {
    log(require('node:util').inspect([f(input), calls, shared, kept.map((one) => (one.call ? one() : one))], { depth: 9 }).replace(/Function.*?]/g, ''));
  } catch (error) {
    log(error.name);
  }
}
`;
}

describe('rewrites on generated inputs', () => {
  for (const [rule, arbitrary] of Object.entries(SHAPES)) {
    it(`${rule} changes no result`, () => {
      const samples = fc.sample(arbitrary, {
        seed: Number(process.env.SEED ?? 1),
        numRuns: Number(process.env.RUNS ?? 150),
      });
      const programs = samples.map(programOf);
      for (const code of programs) {
        const { text } = fixAll(code, settings(code, HEAVY));
        assert.deepEqual(output(text), output(code), `${code}\nbecame\n${text}`);
      }
      const fixed = programs.filter((code) =>
        findings(code, HEAVY).some((found) => found.rule === rule && found.fixes[0]),
      );
      assert.ok(fixed.length >= 15, `only ${fixed.length} programs had the fix`);
    });
  }
});

const TYPED = {
  "rows.sort((a, b) => a.id.localeCompare(b.id, 'en', { numeric: true }))": true,
  "rows.map((row) => row.n.toLocaleString('en', { style: 'percent' }))": true,
  "rows.map((row) => row.either.toLocaleString('en', { style: 'percent' }))": true,
  "rows.map((row) => row.at.toLocaleTimeString('en', { timeZone: 'UTC' }))": true,
  "rows.map((row) => [row][0]!.at.toLocaleString('en', { timeZone: 'UTC' }))": true,
  "[text.split(',')[0], text.split(',')[1]]": true,
  "JSON.parse(text).split('.')[0] * 2": false,
  "[1n].map((n) => n.toLocaleString('en', { useGrouping: false }))": true,
  '[...Object.keys(table)] as const': false,
  'rows.reduce((all: Array<Row> | ReadonlyArray<Row>, row) => [...all, row], [])': false,
  'LIMITS ? rows.filter((row: Row) => row.n > LIMITS.least) : []': false,
  '(\n// @ts-expect-error\nrows.filter((row: Row) => row.old))': false,
  'text.match(/a/) !== null': true,
  'rows.filter((row) => row.n > 1).length > 0': true,
  'rows.filter((row) => row.n > 1)[0]': false,
  "text.split(',').filter((part) => part.length > rows.length)[0] ?? 1": false,
  "text.split(',').filter((part) => part.length > rows.length)[0]!": true,
  'Object.entries(table).map(([k, v]) => v + k.length)': true,
  'Object.entries(rows[0]!).map(([k, v]) => v + k)': false,
  'rows.reduce<Row[]>((all, row) => [...all, row], [])': true,
  'rows.reduce((all, row) => ({ ...all, [row.n]: row }), {} as Record<number, Row>)': true,
  'rows.reduce((all, row) => ({ ...all, [row.id]: row }), {})': false,
  'rows.reduce((all: readonly Row[], row) => [...all, row], [])': false,
  'rows.filter((row: Row) => row.n > 1)': true,
  'rows.map((row) => row.n)': false,
};

// Each is fixed, and the result has the text on the right.
const LAYOUTS = {
  "for (const n of [1.5]) log(n.toLocaleString('en', { style: 'percent' }).split('%')[0].split('5')[1]);":
    "partAt(firstPart(formatPercent(n), '%'), '5', 1)",
  "let a = {}, b = {};\nfor (const x of ['p']) {\n  a = { ...a, [x.trim()]: 1 };\n  b = { ...b, [x.trim()]: 2 };\n}\nlog(a, b);":
    'b[bKey] = 2;',
  'let b = []\nfor (const x of [1]) {\n  b = [...b, x];\n  [x].forEach(log)\n}\nlog(b)\nlog(b)': 'b.push(x);',
  'let b = []\nfor (const x of [1, 2]) if (x > 1) b = [...b, x]; else log(2)\nlog(b)\nlog(b)': 'b.push(x); else',
  "let a = {};\nfor (const x of ['p']) { a = { ...a, [x]: 1 }; }\nlog(a);": '}; else a[x] = 1; }',
  'function f(rows) {\n  return rows.reduce((all, row) => [...all, row], []);\n}\nlog(f([1]));': 'all.push(row);',
  "const s = String(1.5);\nlog((s.split('.'))[0], s.split((/[.]/))[0]);": "irstPart(s, '.'), s.split(",
  'for (const [k]of Object.entries({ a: 1 })) log(k);': 'const k of',
  'function f(o) {\n  let n = 0;\n  for (const [k, v] of Object.entries(o)) for (const [j, w] of Object.entries(v)) n += k + j + w;\n  return n;\n}\nlog(f({ a: { b: 1 } }));':
    '      n += k + j + w;\n    }\n  }\n',
  'function f(a) {\n  const pair = [a, a];\n  if (a) log(\n    pair,\n  );\n}\nf(1);':
    '    log(\n      pair,\n    );\n  }',
};

describe('a rewrite', () => {
  for (const [code, text] of Object.entries(LAYOUTS)) {
    it(`fits into ${code}`, () => {
      const fixed = fixedAlike(code, HEAVY).text;
      assert.ok(fixed.includes(text), fixed);
    });
  }

  it('leaves alone what it cannot write', () => {
    const codes = [
      "for (const [k] of Object['entries'](o)) n += k;",
      'exports.f = (o, p) => Object.entries(o).map(([k, v]) =>\n  // a => b\n  p + k + v);',
    ];
    for (const code of codes) {
      const { text, failure } = fixAll(code, settings(code, HEAVY));
      assert.deepEqual([text, failure], [code, undefined]);
    }
  });
});

describe('rewrites in TypeScript', () => {
  const moduleOf = (expression) => `export interface Row { id: string; n: number; at: Date; either: number | string }
declare function load(): { least: number } | undefined;
const LIMITS = load();
export function f(rows: Row[], text: string, table: Record<string, number>) {
  return ${expression};
}
`;
  for (const checksIndexes of [false, true]) {
    it(`keep its types${checksIndexes ? ', also with noUncheckedIndexedAccess' : ''}`, () => {
      const project = { checksIndexes, edition: 2021, leadsBack: () => false };
      const before = Object.keys(TYPED).map(moduleOf);
      const after = before.map((code) => fixAll(code, settings(code, { ...HEAVY, fileName: 'a.ts', project })).text);
      const [old, now] = [before, after].map((texts) =>
        compiled(texts, 'ts', { noUncheckedIndexedAccess: checksIndexes }),
      );
      for (const [i, [expression, isFixed]] of Object.entries(TYPED).entries()) {
        assert.deepEqual(old[i].errors, [], expression);
        assert.deepEqual(now[i], old[i], after[i]);
        if (!checksIndexes) assert.equal(after[i] !== before[i], isFixed, after[i]);
      }
    });
  }
});
