import assert from 'node:assert/strict';
import ts from 'typescript';
import { fixAll } from '../../src/analysis';

// Each body stands in a loop. `true` means that it must be fixed.
const TYPESCRIPT = {
  "const t = { k: 'a', d: [0, -1] } as const; const y: Kind = t.k; const n: -1 = t.d[1];": true,
  "if (['a', 'b'].includes(s)) continue;": true,
  'const n: number | undefined = ({ a: 1, b: 2 })[s]; const m: number = ({ a: 1, b: 2 })[k];': true,
  'const o = { a: 1 }; let n = o.a; n = 2; if (o.a === 3) continue;': true,
  "const kinds: Kind[] = ['a']; const first: Kind | undefined = kinds[0];": true,
  "const o: { kind: Kind; pair: [number, string] } = { kind: 'a', pair: [1, 'x'] }; const y: Kind = o.kind;": true,
  "const t: Record<string, Kind> = { x: 'a' }; const y: Kind | undefined = t[s];": true,
  "for (const x of ['a', 'b'] as const) { const y: Kind = x; }": true,
  "const t = { x: 'a' } satisfies Record<string, Kind>; const y: Kind = t.x;": true,
  "const set = new Set<Kind>(['a']); for (const x of set) { const y: Kind = x; }": true,
  "const n: number | undefined = new Map([['a', 1]]).get(s);": true,
  'const a = [1]; const b: number[] = a; b.length;': true,
  "const a = [1, 'x']; const b: typeof a = []; b.push(a.length);": true,
  'for (const o of [{ a: 1 }, { b: 2 }]) o.a;': true,
  'const o = { list: [{ a: 1 }, { b: 2 }], n: 1 }; let n = o.n; n = 5;': true,
  'for (const [x, y] of [[0, 1], [1, 0]]) x;': true,
  "const r = /a/; r.test(s); 'a' in { a: 1 };": true,
  'const t = Object.freeze({ a: 1 }); const one: 1 = t.a;': true,
  "const [n, text] = [1, 'x']; n.toFixed(); text.trim();": false,
  "const list: Kind[] = s ? ['a'] : ['b']; list.length;": false,
  'const list: (T | number)[] = [1]; list.length;': false,
  'type Local = number; const list: Local[] = [1]; list.length;': false,
  'Math.pow(...[1, 2]);': false,
  "[s.trim() as Kind].concat(['a']).length;": false,
  "const shape: Shape = { kind: 'circle', r: 1 }; shape.r;": true,
  "const list: string[] | undefined = ['a']; list.length;": true,
  'const v: number | undefined = ({ a: 1, b: 2 } as const)[s];': false,
  'const v: number = { a: 1, b: 2 }[s] ?? 0; const w: number = { a: 1, b: 2 }[k] ?? 0;': true,
  'const v = { alpha: 1, beta: 2, gamma: 3, delta: 4, epsilon: 5, a: 6, b: 7 }[k]; v.toFixed();': true,
  "count(['a']); [...BASE, ONE].includes(s); const o = { ...DEFAULTS, n: 2 }; let n = o.n; n = 3;": true,
  '[Color.Red].includes(t0 as Color);': true,
  '[TYPED].includes(k);': false,
  'if (MAYBE) [MAYBE].forEach((m) => m.length);': false,
  "const id: `a-${string}` = `${ONE}-x`; 'a,b'.split(',').includes(s); JSON.parse('[1]').length;": true,
  "new Intl.NumberFormat('en', { style: 'percent' }).format(1); new RegExp(s).test(s);": true,
  'const pair = [s, k];\n pair.includes(s); new Set([s]).has(k);': true,
  "if (k !== 'a') continue; const only: 'a' | undefined = [k][0];": false,
  "Intl.NumberFormat(String(Math.random()), { style: 'percent' });": false,
};
const JAVASCRIPT = {
  "if (['a', 'b'].includes(s)) continue;": true,
  'const n = ({ a: 1, b: 2 })[s];': true,
  'const o = { a: 1 }; let n = o.a; n = 2;': true,
  "/** @type {Kind[]} */\nconst kinds = ['a']; /** @type {Kind | undefined} */ const y = kinds[0];": true,
  "/** @type {{ kind: Kind }} */\nconst o = { kind: 'a' }; /** @type {Kind} */ const y = o.kind;": true,
  "for (const x of /** @type {const} */ (['a', 'b'])) { /** @type {Kind} */ const y = x; }": true,
  'const n = /** @type {number} */ ([1, 2][s.length]); n.toFixed();': true,
  "const kinds = /** @type {Kind[]} */ (['a']); kinds.includes(k);": true,
  'const a = [1]; /** @type {number[]} */ const b = a; b.length;': true,
  '/** @type {(T | number)[]} */\nconst list = [1]; list.length;': false,
};
const DECLARATIONS = `type Kind = 'a' | 'b';
type Shape = { kind: 'circle'; r: number } | { kind: 'square' };
enum Color { Red, Green }
const ONE = 'a', BASE = ['b'], DEFAULTS = { n: 1 };
const TYPED: Kind = 'a';
const MAYBE = Math.random() ? 'a' : undefined;
function count(kinds: Kind[]) { return kinds.length; }`;
const wrap = {
  ts: (body) =>
    `${DECLARATIONS}\nexport function f<T>(s: string, k: Kind, t0: T) {\n  for (;;) {\n    ${body}\n  }\n}\n`,
  js: (body) =>
    `/** @typedef {'a' | 'b'} Kind */\n\n/**\n * @template T\n * @param {string} s\n * @param {Kind} k\n * @param {T} t0\n */\nexport function f(s, k, t0) {\n  for (;;) {\n    ${body}\n  }\n}\n`,
};

function typeErrors(files: Map<string, string>) {
  const options = {
    strict: true,
    checkJs: true,
    allowJs: true,
    noEmit: true,
    types: [],
    lib: ['lib.es2022.d.ts'],
    target: ts.ScriptTarget.ES2022,
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => files.get(name) ?? readFile(name);
  const program = ts.createProgram([...files.keys()], options, host);
  return [...files].flatMap(([name, text]) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(name))
      .map(({ messageText }) => `${ts.flattenDiagnosticMessageText(messageText, '\n')}\n${text}`),
  );
}

describe('types after a fix', () => {
  it('spells out an `as const` type for a value built on first use', () => {
    const { text } = fixAll(`import './cycle';\n${wrap.ts('([[1, -1]] as const).length;')}`, {
      fileName: 'a.ts',
    });
    assert.match(text, /^var \w+: readonly \[readonly \[1, -1\]\] \| undefined;$/m);
  });

  it('does not list the keys of a long table again, unless it is to be frozen', () => {
    const code = wrap.ts(`const long = { ${[...'abcdefghijklmnop'].map((key) => `${key}: 1`)} }; long.a;`);
    assert.match(fixAll(code, { fileName: 'a.ts' }).text, /^const LONG = \{/m);
    assert.match(fixAll(code, { fileName: 'a.ts', freeze: 'always' }).text, /^\}> = .*Object\.freeze/m);
  });

  it('puts a type into the JSDoc comment that the variable had', () => {
    for (const comment of ['/** The sizes. */', '/**\n     * The sizes.\n     */']) {
      const { text } = fixAll(wrap.js(`${comment}\n    const sizes = [1]; \n    sizes[0];`), { fileName: 'a.js' });
      assert.ok(text.includes('/**\n * The sizes.\n * @type {readonly number[]}\n */\nconst SIZES'), text);
    }
  });

  it('keeps property types wide where only the project says that JavaScript is checked', () => {
    const code = 'export function f() { for (;;) { const o = { a: 1 }; let n = o.a; n = 2; } }';
    const fixed = (checkJs) =>
      new Map([['/a.js', fixAll(code, { fileName: 'a.js', project: { checkJs, leadsBack: () => true } }).text]]);
    assert.deepEqual([typeErrors(fixed(false)).length, typeErrors(fixed(true)).length], [1, 0]);
  });

  for (const [extension, cases] of Object.entries({ ts: TYPESCRIPT, js: JAVASCRIPT })) {
    it(`still compile in .${extension}, frozen or not, and when built on first use`, () => {
      const files = new Map<string, string>();
      const add = (text) => files.set(`/${files.size}.${extension}`, text);
      for (const [body, fixable] of Object.entries(cases)) {
        const code = wrap[extension](body);
        add(code);
        for (const freeze of ['auto', 'always', 'never'] as const) {
          const options = { fileName: `a.${extension}`, freeze };
          const result = fixAll(code, options);
          assert.equal(result.fixed > 0, fixable, body);
          add(result.text);
          add(fixAll(`import './cycle';\n${code}`, options).text.replace("import './cycle';", ''));
        }
      }
      assert.equal(typeErrors(files).join('\n'), '');
    });
  }
});
