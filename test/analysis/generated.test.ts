// Programs that build a value, pass it through aliases and functions, and then read, change or leak it.
import assert from 'node:assert/strict';
import { parse } from 'acorn';
import fc from 'fast-check';
import ts from 'typescript';
import { fixAll } from '../../src/analysis';
import { fixedAlike, output } from './programs';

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

const WRAPPERS = [
  '#',
  '(function () {\n#\n})();',
  "(function (root, factory) { root.lib = factory(); })(this, function () {\n'use strict';\n#\n});",
  '!function () { # }();',
  'var lib = (function (undefined) {\n#\n}).call(this);',
];
const RUNS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 300) };

const one = (list) => fc.constantFrom<string>(...list);
const block = fc
  .tuple(one(VALUES), fc.array(one(STEPS), { maxLength: 2 }), one(ENDS), one(EXTRAS))
  .map(([value, path, end, extra]) => {
    const aliases = path.map((step, n) => `const v${n + 1} = ${step.replaceAll('$', `v${n}`)};\n`).join('');
    return `try {\nconst v0 = ${value};\n${aliases}${end.replace(/\$(?!\{)/g, `v${path.length}`)};\n} catch { log('no'); }\n${extra}`;
  });

function program(blocks: string[], loop: string) {
  const body = loop.replace('#', () => blocks.join('\n'));
  return `${PRELUDE}function run(turns, p, q) {\nlet held;\n${body}\n}\nrun([0, 1, 2], [1], 'a'); run([], [], '('); run([1, 1], [[2]], 'b');`;
}

/** TypeScript 6 is the last that compiles to ES5. */
function lowered(code: string, edition: number) {
  const compilerOptions = { target: ts.ScriptTarget[`ES${edition}`], alwaysStrict: false, ignoreDeprecations: '6.0' };
  return ts.transpileModule(code, { compilerOptions }).outputText;
}

describe('generated programs', () => {
  it('print the same after fixing', () => {
    let fixed = 0;
    fc.assert(
      fc.property(
        fc.array(block, { minLength: 1, maxLength: 3 }),
        one(LOOPS),
        one(['auto', 'always']),
        (blocks, loop, freeze) => {
          fixed += fixedAlike(program(blocks, loop), { scope: 'functions', freeze }).fixed;
        },
      ),
      RUNS,
    );
    assert.ok(fixed > 100, `only ${fixed} values were moved`);
  });

  for (const edition of [5, 2015, 2020] as const) {
    it(`stay ES${edition} scripts that can share a page and be loaded twice`, () => {
      const script = fc
        .tuple(fc.array(block, { minLength: 1, maxLength: 2 }), one(LOOPS), one(WRAPPERS), fc.boolean())
        .map(([blocks, loop, wrapper, isLong]) => {
          const code = program([...blocks, isLong ? "log(new Intl.NumberFormat('en').format(q));" : ''], loop);
          return { isWrapped: wrapper !== '#', code: wrapper.replace('#', () => lowered(code, edition)) };
        })
        .filter(({ code }) => edition > 5 || !code.includes('/a/y'));
      let fixed = 0;
      fc.assert(
        fc.property(script, script, (first, second) => {
          const scripts = [first, second].map(({ code, isWrapped }, i) => {
            const result = fixAll(code, { fileName: `script-${'ab'[i]}.js`, scope: 'functions' });
            parse(result.text, { ecmaVersion: edition });
            fixed += result.fixed;
            // A page's globals are logged only where the script has a scope of its own.
            const globals = isWrapped
              ? 'log(Object.keys(this).filter(function (name) { return !/^script/i.test(name); }));'
              : '';
            return { before: [code, globals], after: [result.text, globals] };
          });
          const page = (key) => output(...[0, 1, 0].flatMap((i) => scripts[i][key]));
          assert.deepEqual(page('after'), page('before'));
        }),
        { ...RUNS, numRuns: RUNS.numRuns / 6 },
      );
      assert.ok(fixed > 50, `only ${fixed} values were moved`);
    });
  }
});
