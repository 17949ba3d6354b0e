// Comments that other tools obey.
import assert from 'node:assert/strict';
import { Linter } from 'eslint';
import { fixAll } from '../../src/analysis';

const fixed = (body, fileName = 'a.mjs') =>
  fixAll(`export const f = (text) => {\n  ${body}\n};\n`, { fileName, scope: 'functions' });
const RULES = ['no-control-regex', 'no-useless-escape', 'no-console', 'no-sparse-arrays', 'no-loss-of-precision'];
const problems = (text) =>
  new Linter()
    .verify(text, {
      rules: Object.fromEntries(RULES.map((rule) => [rule, 'error'])),
      linterOptions: { reportUnusedDisableDirectives: 'error' },
    })
    .map(({ message }) => message);

describe('a comment for another tool', () => {
  for (const [body, moves] of [
    ["// eslint-disable-next-line no-control-regex\n  return text.replace(/\\x1b\\[\\d+m/g, '');", true],
    ['return /\\-x/.test(text); // eslint-disable-line no-useless-escape', true],
    ['/* eslint-disable-next-line no-control-regex -- colours */\n  return /\\x1b/.test(text);', true],
    ['// eslint-disable-next-line no-console\n  console.log(/a/.test(text));', true],
    ['// eslint-disable-next-line no-console, no-control-regex\n  console.log(/\\x1b/.test(text));', true],
    ['// eslint-disable-next-line no-control-regex\n  const colour = /\\x1b/;\n  return colour.test(text);', true],
    [
      '/* eslint-disable no-control-regex */\n  return /\\x1b/.test(text);\n  /* eslint-enable no-control-regex */',
      true,
    ],
    ['return [\n    // eslint-disable-next-line no-control-regex\n    /\\x1b/,\n  ].some((r) => r.test(text));', true],
    ['// eslint-disable-next-line\n  console.log(/\\x1b/.test(text));', false],
    ['// eslint-disable-next-line no-control-regex\n  return /\\x1b/.test(text) || /\\x00/g.test(text);', false],
    ['/* eslint-disable */\n  console.log(/\\x1b/.test(text));\n  /* eslint-enable */', false],
  ] as const) {
    it(`leaves ESLint content in ${body}`, () => {
      const result = fixed(body);
      assert.deepEqual(problems(`(text) => {\n${body}\n}`), []);
      assert.deepEqual(problems(result.text), [], result.text);
      assert.equal(result.fixed > 0, moves, result.text);
      if (!moves) assert.match(result.findings[0].refusal.reason, /comment that covers it/);
    });
  }

  for (const [comment, statement, fileName] of [
    ['// biome-ignore lint/suspicious/noControlCharactersInRegex: colours', 'return /\\x1b/.test(text);'],
    ['// deno-lint-ignore no-control-regex', 'return /\\x1b/.test(text);'],
    ['// prettier-ignore', 'const grid = [1,  0,\n    0,  1];\n  return grid[text];'],
    ['/* istanbul ignore next */', 'const sizes = [1, 2];\n  return sizes[text];'],
    ['// @ts-expect-error', "const sizes: number[] = ['a'];\n  return sizes[text];", 'a.ts'],
  ]) {
    it(`moves ${comment} with its value`, () => {
      const [above, below] = fixed(`${comment}\n  ${statement}`, fileName).text.split('export');
      assert.ok(above.includes(`${comment}\nconst `), above + below);
      assert.ok(!below.includes(comment), below);
    });
  }

  it('keeps a value where a TypeScript comment may be about the code around it', () => {
    assert.equal(fixed('// @ts-expect-error\n  return new Set([1]).has(text.a);', 'a.ts').fixed, 0);
  });

  it('keeps a coverage comment on the statement that stays', () => {
    assert.match(fixed('/* c8 ignore next */\n  if (/a/.test(text)) return 1;').text, /ignore next \*\/\n {2}if \(A_/);
  });
});
