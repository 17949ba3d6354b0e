// Programs that build a value, pass it through aliases and functions, and then read, change or leak it.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fixedAlike } from './programs';

const PRELUDE = `const seen = new Set();
function keep(x) { seen.add(x); log(seen.size); }
function same(x) { return x; }
function firstOf([x]) { return x; }
function size(x) { return x.length; }
const grow = (...all) => all[0].push(1);
const WORD = 'a', LIST = [1, 2], NESTED = [[1], [2]], TABLE = { a: [1], n: 1 };
let count = 0;
`;
const VALUES = [
  ...['[1, 2]', '[[1], [2]]', '{ a: [1], 0: { a: 2 } }', 'new Set([[1]])', 'new Map([[0, [1]]])', '[/a/g]', '/a/y'],
  ...[
    '[WORD, 1]',
    '[...LIST]',
    '[...NESTED]',
    '[LIST]',
    '{ ...TABLE }',
    '[TABLE.n, TABLE.a]',
    'new Set(LIST)',
    '[count]',
  ],
  ...["'a,b'.split(',')", 'LIST.join()', "JSON.parse('[[1]]')", 'Object.values(TABLE)', "new RegExp(WORD, 'g')"],
  ...[
    '[p, q]',
    '{ a: p }',
    'new Set([q])',
    '[...p]',
    '[[q]]',
    'new RegExp(q)',
    "q.split('')",
    "'a'",
    'WORD',
    'LIST',
    'NESTED',
    'TABLE',
  ],
];
const STEPS = [
  ...[
    '$',
    '$[0]',
    '$.a',
    '[...$]',
    '$.slice()',
    '$.get(0)',
    'Object.values($)',
    '($ || 0)',
    '$.at(0)',
    '[$]',
    '{ a: $ }',
  ],
  ...[
    '$.filter((x) => x)',
    '[...$.entries()][0]',
    'same($)',
    'firstOf($)',
    '({ ...$ })',
    '[].concat($)',
    'new Set($)',
    '$.join()',
    '[$, 1]',
    '(held = $)',
  ],
];
const ENDS = [
  ...[
    'log($.length)',
    'log(JSON.stringify($))',
    'log(size($))',
    'log(`${$}`)',
    '$.forEach((x) => log(x.length))',
    'log($.size)',
  ],
  ...[
    'log($.push(1))',
    'keep($)',
    'log($.test("a"))',
    'log(($.n = ($.n ?? 0) + 1))',
    'for (const x of $) keep(x)',
    'log(grow($))',
  ],
];
const EXTRAS = [
  '',
  '',
  '',
  'LIST.push(3);',
  'NESTED[0].push(3);',
  'TABLE.n++;',
  'count++;',
  "q += 'a';",
  'p.push(1);',
  'keep(held);',
];
const LOOPS = [
  'for (const turn of turns) {\n#\n}',
  'turns.forEach(() => {\n#\n});',
  'for (const turn of turns) if (turn) {\n#\n}',
];

describe('generated programs', () => {
  it('print the same after fixing', () => {
    const one = (list) => fc.constantFrom<string>(...list);
    const block = fc
      .tuple(one(VALUES), fc.array(one(STEPS), { maxLength: 2 }), one(ENDS), one(EXTRAS))
      .map(([value, path, end, extra]) => {
        const aliases = path.map((step, n) => `const v${n + 1} = ${step.replaceAll('$', `v${n}`)};\n`).join('');
        return `try {\nconst v0 = ${value};\n${aliases}${end.replace(/\$(?!\{)/g, `v${path.length}`)};\n} catch { log('no'); }\n${extra}`;
      });
    let fixed = 0;
    fc.assert(
      fc.property(
        fc.array(block, { minLength: 1, maxLength: 3 }),
        one(LOOPS),
        one(['auto', 'always']),
        (blocks, loop, freeze) => {
          const body = loop.replace('#', () => blocks.join('\n'));
          const code = `${PRELUDE}function run(turns, p, q) {\nlet held;\n${body}\n}\nrun([0, 1, 2], [1], 'a'); run([], [], '('); run([1, 1], [[2]], 'b');`;
          fixed += fixedAlike(code, { scope: 'functions', freeze }).fixed;
        },
      ),
      { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 300) },
    );
    assert.ok(fixed > 100, `only ${fixed} values were moved`);
  });
});
