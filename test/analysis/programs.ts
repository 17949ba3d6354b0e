import assert from 'node:assert/strict';
import { format, TextDecoder, TextEncoder } from 'node:util';
import vm from 'node:vm';
import { analyze, applyEdits, fixAll } from '../../src/analysis';
import { heavySites } from './heavy-sites';

/** What the scripts of one page log, and the error that ends each. */
export function output(...scripts: string[]) {
  const lines: string[] = [];
  const page = vm.createContext({
    log: (...values) => lines.push(format(...values)),
    isolated: (text) => vm.runInNewContext(text),
    TextEncoder,
    TextDecoder,
    Buffer,
    require,
  });
  for (const code of scripts) {
    try {
      vm.runInContext(code, page);
    } catch (error) {
      lines.push(`threw ${error.name}`);
    }
  }
  return lines;
}

export const inLoop = (body: string) => `for (let i = 0; i < 3; i++) {\n  ${body}\n}\n`;

/** With these options, a text is analysed as if a profile showed all of it to be heavy. */
export const HEAVY = { heavy: true };

export function settings(code: string, { heavy = false, ...options } = {}) {
  const all = { fileName: 'a.cjs', ...options };
  return heavy ? { ...all, measured: heavySites(code, all.fileName) } : all;
}

/** Fixes a script, and checks that it does the same and that a second pass finds nothing more to fix. */
export function fixedAlike(code: string, options = {}) {
  const result = fixAll(code, settings(code, options));
  assert.equal(result.failure, undefined);
  assert.deepEqual(output(result.text), output(code), result.text);
  assert.equal(applyEdits(code, result.edits), result.text);
  assert.equal(fixAll(result.text, settings(result.text, options)).text, result.text);
  return result;
}

/** A text that cannot be analysed has no findings either, so that is an error here. */
export function findings(code: string, options = {}) {
  const result = analyze(code, settings(code, options));
  assert.equal(result.failure, undefined);
  return result.findings;
}

interface Table {
  /** Programs, each with the severity of its one finding and text that the fixed program has. */
  fixed?: [code: string, severity: string, text: string][];
  /** Programs whose one finding has no fix, each with a pattern for its message and reason. */
  advised?: [code: string, words: RegExp][];
  silent?: string[];
}

/** Tests one rule. Every program is run before and after fixing. */
export function describeRule(rule: string, { fixed = [], advised = [], silent = [] }: Table, options = {}) {
  const own = (code) => findings(code, options).filter((finding) => finding.rule === rule);
  describe(rule, () => {
    for (const [code, severity, text] of fixed) {
      it(`fixes ${code}`, () => {
        assert.doesNotMatch(output(code).join(), /threw/);
        const found = own(code);
        assert.deepEqual(
          found.map((finding) => [finding.severity, finding.fixes.length > 0]),
          [[severity, true]],
        );
        const result = fixedAlike(code, options);
        assert.ok(result.text.includes(text), result.text);
        for (const { edits } of found[0].fixes) assert.deepEqual(output(applyEdits(code, edits)), output(code));
      });
    }
    for (const [code, words] of advised) {
      it(`advises on ${code}`, () => {
        const found = own(code);
        assert.deepEqual(
          found.map(({ fixes }) => fixes),
          [[]],
        );
        assert.match(`${found[0].message} ${found[0].refusal?.reason}`, words);
      });
    }
    for (const code of silent) it(`is silent on ${code}`, () => assert.deepEqual(own(code), []));
  });
}
