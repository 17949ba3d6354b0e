import assert from 'node:assert/strict';
import { format } from 'node:util';
import vm from 'node:vm';
import { analyze, fixAll } from '../../src/analysis';

/** What a script logs, and the error that ends it. */
export function output(code: string) {
  const lines: string[] = [];
  try {
    vm.runInNewContext(code, {
      log: (...values) => lines.push(format(...values)),
      isolated: (text) => vm.runInNewContext(text),
    });
  } catch (error) {
    lines.push(`threw ${error}`);
  }
  return lines;
}

export const inLoop = (body: string) => `for (let i = 0; i < 3; i++) {\n  ${body}\n}\n`;

/** Fixes a script, and checks that it does the same and that a second pass finds nothing more to fix. */
export function fixedAlike(code: string, options = {}) {
  const result = fixAll(code, { fileName: 'a.cjs', ...options });
  assert.equal(result.failure, undefined);
  assert.deepEqual(output(result.text), output(code), result.text);
  assert.equal(fixAll(result.text, { fileName: 'a.cjs', ...options }).text, result.text);
  return result;
}

export const findings = (code: string, options = {}) => analyze(code, { fileName: 'a.cjs', ...options }).findings;
