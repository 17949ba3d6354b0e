import assert from 'node:assert/strict';
import { fixAll } from '../../src/analysis';
import { fixedAlike, inLoop } from './programs';

const namesIn = (code) =>
  fixAll(code, { fileName: 'a.mjs', scope: 'functions' }).text.match(/(?<=^(const|let) )\w+/gm) ?? [];

describe('the name of a constant', () => {
  for (const [body, name] of Object.entries({
    "function jsonp(body) { return body.replace(/\\u2029/g, ''); }": 'PARAGRAPH_SEPARATOR_PATTERN',
    "function clean(path) { return path.replace(/\\/+$/, ''); }": 'TRAILING_SLASHES_PATTERN',
    'function f(text) { return text.split(/\\r?\\n/); }': 'NEWLINE_PATTERN',
    "function f(method) { const isSafeMethod = ['GET', 'HEAD'].includes(method); }": 'SAFE_METHODS',
    'function f(verb) { const code = { get: 1, put: 2 }[verb]; }': 'CODE_BY_VERB',
    'function f() { for (const unit of [1, 10, 100, 1000]) log(unit); }': 'UNITS',
    "function f(n) { return new Intl.NumberFormat('en', { style: 'percent' }).format(n); }": 'percentFormat',
    'function f(key) { return { empty: true }[key] === 1; }': 'EMPTY_ON_FLAGS',
    "function create(x) { const VALID_TYPES = new Set(['a']); return VALID_TYPES.has(x); }": 'VALID_TYPES',
    'function f(o) { return Object.assign({}, { a: 1, b: 2 }, o.margins); }': 'MARGINS_DEFAULTS',
    'function f(o) { let limits = { a: 1 }; if (o) limits = { a: o }; return limits.a; }': 'DEFAULT_LIMITS',
    'function f(s) { const semverRe = /^v?(\\d+)\\.(\\d+)\\.(\\d+)$/; return semverRe.test(s); }': 'SEMVER_RE',
  })) {
    it(`is ${name} in ${body}`, () => assert.deepEqual(namesIn(body), [name]));
  }

  it('is never told from another by a number', () => {
    const patterns = ['\\d+px', '\\d+em', '^(a|b)+c?d*$', '^(a|c)+b?d*$', '^(a|d)+b?c*$', '[a-f]{2}\\w+\\s\\d'];
    const names = namesIn(`function f(value) { return ${patterns.map((p) => `/${p}/.test(value)`).join(' || ')}; }`);
    assert.equal(new Set(names).size, patterns.length);
    for (const name of names) assert.doesNotMatch(name, /\d$/);
  });

  it("is not a variable's where that names something else too", () => {
    const one = (name, item) => `function ${name}(x) { const KINDS = ['${item}']; return KINDS.includes(x); }\n`;
    const { fixed } = fixedAlike(`${one('f', 'a') + one('g', 'b')}log(f('a'), g('a'));`, { scope: 'functions' });
    assert.equal(fixed, 2);
  });

  it('fits each use of a shared value', () => {
    const code =
      "function a(x) { const isAdmin = ['u', 'v'].includes(x); }\nfunction b(x) { const isGuest = ['u', 'v'].includes(x); }";
    assert.deepEqual(namesIn(code), ['U_V_LIST']);
  });
});

describe('a variable that only held the value', () => {
  for (const [body, left] of [
    ["const methods = ['GET']; log(methods.includes(i));", 'log(METHODS.includes(i));'],
    ["const methods = ['GET'], n = i; log(methods[n]);", 'const n = i; log(METHODS[n]);'],
    ["const rule = '-'.repeat(9); log({ rule, i });", 'log({ rule: RULE, i });'],
    ["let methods = ['GET']; log([0].map(() => methods[i]));", 'METHODS[i]'],
  ]) {
    it(`goes in ${body}`, () => {
      const { text } = fixedAlike(inLoop(body));
      assert.ok(text.includes(left) && !/(methods|rule) =/.test(text), text);
    });
  }

  for (const body of [
    "let methods = ['GET']; if (i) methods = [i]; log(methods[0]);",
    "log(typeof methods); var methods = ['GET']; log(methods[i]);",
    "if (i) { var methods = ['GET']; } log(methods?.[0]);",
  ]) {
    it(`stays in ${body}`, () => assert.match(fixedAlike(inLoop(body)).text, /methods = /));
  }
});
