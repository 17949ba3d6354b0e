import assert from 'node:assert/strict';
import { parse as parseEstree } from '@typescript-eslint/typescript-estree';
import { analyze, applyEdits, fixAll } from '../../src/analysis';
import { parse } from '../../src/analysis/syntax/parse';
import { findings, fixedAlike, inLoop } from './programs';

const USE = '[1].includes(x)';

describe('findings', () => {
  const HOT = [
    `while (${USE});`,
    `xs.map((x) => ${USE});`,
    `const f = (x) => ${USE}; xs.filter(f);`,
    `function f(x) { return ${USE}; } function g() { f(1); } for (;;) g();`,
    `class A { f(x) { return ${USE}; } g() { for (;;) this.f(1); } }`,
    `class A { a = ${USE}; } for (;;) new A();`,
  ];
  const COLD = [USE, `function f(x) { return ${USE}; } f(1);`, 'for (const x of [1, 2]);', `for (let y = ${USE}; ; );`];
  for (const code of HOT) it(`takes as hot: ${code}`, () => assert.equal(findings(code).length, 1));
  for (const code of COLD) it(`takes as cold: ${code}`, () => assert.deepEqual(findings(code), []));

  it('takes every function, and no top-level code, with the scope "functions"', () => {
    assert.deepEqual(
      COLD.map((code) => findings(code, { scope: 'functions' }).length),
      [0, 1, 0, 0],
    );
  });

  it('reports each kind once, at the start of the whole expression', () => {
    const code = inLoop("log([1][i], [[1]][i].length, { a: 1 }[i], new Set([1]).has(i), /a/.test('a'), 'text');");
    assert.deepEqual(
      findings(code).map(({ rule, column, severity }) => `${rule} ${column} ${severity}`),
      [
        'constant-array 7 hint',
        'constant-array 15 warning',
        'constant-object 32 warning',
        'constant-collection 45 warning',
        'constant-regex 66 info',
      ],
    );
    assert.equal(findings(code, { disabledRules: ['constant-array'] }).length, 3);
  });

  it('is silent on values that are meant to be new', () => {
    assert.deepEqual(findings(inLoop('const a = []; const n = [0, 0]; n[i]++; a.push({ ok: true });')), []);
  });

  it('adds up the cost inside the expression, and takes a measured function as hot', () => {
    const site = (column, bytes) => ({ line: 1, column, count: 5000, bytes, optimizedAway: false });
    const measured = [site(1, 7), site(8, 100), site(16, 20), site(21, 9)];
    assert.deepEqual(findings('(x) => new Set([1]).has(x)', { measured })[0]!.cost, { count: 5000, bytes: 120 });
  });

  it('is silent on what V8 removed, also after other fixes have moved it', () => {
    const measured = [{ line: 2, column: 7, count: 1e6, bytes: 0, optimizedAway: true }];
    const result = fixAll(inLoop("log([1][i], /a/.test('a'));"), { fileName: 'a.cjs', measured });
    assert.deepEqual([result.fixed, result.findings], [1, []]);
  });

  it('offers freezing as the setting says', () => {
    const frozen = (code, freeze) =>
      findings(inLoop(code), { freeze })[0]!.fixes.map(({ edits }) => edits[0]!.text.includes('Object.freeze'));
    const all = (code) => ['auto', 'always', 'never'].map((freeze) => frozen(code, freeze));
    assert.deepEqual(all('[1][i];'), [[false, true], [true, false], [false]]);
    assert.deepEqual(all('({ a: 1 })[i];'), [[true], [true], [false]]);
    assert.deepEqual(all('/a/.test(i);'), [[false], [false], [false]]);
  });

  it('shares one constant among equal values, fixed together or one by one', () => {
    const code = inLoop(`log(['on', 'off'][i], ["on","off"].length);`);
    let text = code;
    for (let n = 0; n < 2; n++)
      text = applyEdits(text, findings(text.replace('["on","off"]', "['on','off']"))[0]!.fixes[0]!.edits);
    assert.equal(text, fixAll(code, { fileName: 'a.cjs' }).text);
    assert.match(text, /log\(ON_OFF_LIST\[i\], ON_OFF_LIST.length\)/);
  });

  it('is turned off by comments', () => {
    const rules = (code) =>
      findings(code)
        .map(({ rule, line }) => `${line} ${rule.replace('constant-', '')}`)
        .join();
    const hot = 'for (;;) log(/a/.test(s), new Set([1]).has(s));';
    assert.equal(rules(`${hot} // alloclens-disable-line\n${hot}`), '2 regex,2 collection');
    assert.equal(rules(`// alloclens-disable-next-line constant-collection -- why\n${hot}`), '2 regex');
    assert.equal(rules(`${hot}\n/* alloclens-disable-file constant-regex, alloclens/constant-collection */`), '');
    assert.equal(rules(`// alloclens-disable\n${hot}\n// alloclens-enable constant-regex\n${hot}`), '4 regex');
    assert.equal(
      rules(`'// alloclens-disable-file'; /\\/* alloclens-disable-file */;\n${hot}`),
      '2 regex,2 collection',
    );
  });

  it('finds the comments that the parser finds', () => {
    const code = '#!/a//b\n/* a */ x = `//${/* b */ 1}/*` / 2 // c\r\n/ /[/*]/ + <a b="//">//{/* d */}</a>; /** e\n */';
    const plain = (comments) => comments.map(({ type, value, range, loc }) => [type, value, range, loc.start, loc.end]);
    assert.deepEqual(
      plain(parse(code, 'a.jsx').program.comments),
      plain(parseEstree(code, { jsx: true, comment: true, range: true, loc: true }).comments),
    );
  });

  it('reads legacy octals', () => {
    assert.equal(fixedAlike(inLoop("log([010, 08, '\\101'][i], [8, 8, 'A'][i], [10, 8, '101'][i]);")).fixed, 3);
  });

  it('gives no fix that would slow down what V8 removes, unless a profile shows its bytes', () => {
    const code = "import './b.js';\nexport function f() { for (;;) for (const x of [1, 2]) log(x); }";
    const measured = [{ line: 2, column: 48, count: 5000, bytes: 16e4, optimizedAway: false }];
    assert.deepEqual(findings(code.replace(/for \(const.*\);/, '[1, 2].some((x) => x);')), []);
    assert.deepEqual([findings(code).length, findings(code, { measured })[0]!.fixes.length > 0], [0, true]);
  });

  it('takes nesting up to the stated limit', () => {
    const failure = (open, close, depth) =>
      analyze(`for (;;) ${open.repeat(depth)}x${close.repeat(depth)}`, { fileName: 'a.js' }).failure;
    for (const [open, close] of ['[]', '{}', ['f(', ')'], ['() => ', '']]) {
      assert.equal(failure(open, close, 490), undefined, open);
      assert.match(failure(open, close, 510)!.message, /limit is 500 levels/);
    }
  });

  it('reports text that does not parse or is past a limit', () => {
    const failure = (text) => analyze(text, { fileName: 'a.cjs' }).failure!;
    assert.deepEqual([failure('\nlet = = 1').kind, failure('\nlet = = 1').line], ['syntax', 2]);
    assert.equal(failure('['.repeat(50_000) + ']'.repeat(50_000)).kind, 'limit');
    assert.equal(failure(' '.repeat(2 ** 24 + 1)).kind, 'limit');
  });
});
