// The types that TypeScript infers for a module's exports are its API.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fixAll } from '../../src/analysis';
import { compiled } from './compiled';

const VALUES = [
  ...['{ get: 1, put: 2 }', "{ get: 'a', put: 1 }", '{ get: true }', '{ get: [1], put: [2] }', '{ get: { a: 1 } }'],
  ...['{ get: null, put: 1 }', '{ 0: 1, 1: 2 }', '{ get: ONE, put: 2 }', '{ ...TABLE, put: 2 }', '[1, 2]', "['a', 1]"],
  ...[
    '[[1], [2]]',
    '[ONE, 2]',
    '[...LIST]',
    '[{ a: 1 }, { b: 2 }]',
    '[null, 1]',
    "new Set(['get'])",
    "'a,b'.split(',')",
  ],
  ...[
    "new Map([['get', 1]])",
    'Object.keys(TABLE)',
    '/a/',
    "'-'.repeat(3)",
    '`${WORD}-x`',
    'Object.freeze({ get: 1 })',
  ],
];
const TYPED_VALUES = ['{ get: 1, put: 2 } as const', "['get', 'put'] as const", '{ get: 1 } as Record<string, number>'];
const USES = [
  ...['$[text]', '$[key]', '$[count]', '$[anything]', '$[text] ?? null', '$.get', '$[0]', '$.length', '[...$]'],
  ...['({ ...$ })', '$.slice()', '$.map((x) => x)', '$.find((x) => x)', 'Object.values($)', 'Object.entries($)'],
  ...['$.get(text)', '$.includes(text)', '$.concat([count])', '$.at(0)', '[$.get]', 'new Set($)', '$', 'first($)'],
];
const BODIES = [
  'return USE(VALUE);',
  'const value = VALUE;\n  return USE(value);',
  'const value = VALUE;\n  let result = USE(value);\n  return { result };',
  'const { get } = VALUE;\n  return { get };',
  'for (const item of VALUE) return { item };',
];
const PRELUDE = "const ONE = 1, WORD = 'a', LIST = [1, 2], TABLE = { get: 1 };\n";
const HEADS = {
  ts: `function first<T>(all: T[]) { return all[0]; }
export function f(text: string, key: 'get' | 'put', count: number, anything: any) {`,
  js: `/** @template T @param {T[]} all */
function first(all) { return all[0]; }
/**
 * @param {string} text
 * @param {'get' | 'put'} key
 * @param {number} count
 * @param {any} anything
 */
export function f(text, key, count, anything) {`,
};

describe('emitted declarations', () => {
  it('keep `undefined` in the result of a look-up', () => {
    const code = `export function code(verb: string) {\n  return { get: 1, put: 2 }[verb];\n}\nlet last = code('get');\nlast = undefined;\n`;
    const { text, fixed } = fixAll(code, { fileName: 'a.ts', scope: 'functions' });
    assert.equal(fixed, 1);
    assert.deepEqual(compiled([text], 'ts'), [
      { declarations: 'export declare function code(verb: string): number | undefined;\n', errors: [] },
    ]);
  });

  for (const [extension, head] of Object.entries(HEADS)) {
    it(`are the same after fixing generated .${extension} modules`, () => {
      const one = (list) => fc.constantFrom<string>(...list);
      const values = extension === 'ts' ? [...VALUES, ...TYPED_VALUES] : VALUES;
      const samples = fc.sample(fc.tuple(one(values), one(USES), one(BODIES), one(['auto', 'always']), fc.boolean()), {
        seed: Number(process.env.SEED ?? 1),
        numRuns: Number(process.env.RUNS ?? 600),
      });
      const pairs = samples.flatMap(([value, use, body, freeze, inCycle]) => {
        const statements = body.replace(/USE\((\w+)\)/, (_, name) => use.replace('$', name));
        const code = `${PRELUDE}${head}\n  ${statements.replace('VALUE', () => `(${value})`)}\n}\n`;
        const cycle = inCycle ? "import './cycle';\n" : '';
        const { text, fixed } = fixAll(cycle + code, { fileName: `a.${extension}`, scope: 'functions', freeze });
        return fixed > 0 ? [[code, text.replace(cycle, '')]] : [];
      });
      const results = compiled(pairs.flat(), extension);
      const valid = pairs.flatMap(([, text], i) => (results[2 * i].errors.length === 0 ? [{ text, i }] : []));
      const changed = valid.filter(({ i }) => JSON.stringify(results[2 * i]) !== JSON.stringify(results[2 * i + 1]));
      const shown = ({ declarations, errors }) =>
        `${declarations.split('any): ')[1].replace(/\s+/g, ' ').slice(0, 150)} ${errors}`;
      const report = ({ text, i }) =>
        [text.replace(head, '…'), shown(results[2 * i]), shown(results[2 * i + 1])].join('\n');
      assert.ok(changed.length === 0, changed.map(report).join('\n\n'));
      assert.ok(valid.length > 80, `only ${valid.length} modules were fixed`);
    });
  }
});
