import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { demonstrate, EXAMPLE } from '../../scripts/demo';
import { ROOT } from '../support/project';

function exampleFiles() {
  const folder = path.join(ROOT, EXAMPLE);
  return fs.readdirSync(folder).map((name) => [name, fs.readFileSync(path.join(folder, name), 'utf8')]);
}

describe('the demonstration of npm start', () => {
  it('reports fewer bytes and the same output, and leaves the example as it was', () => {
    const original = exampleFiles();
    const printed = [];
    demonstrate((text) => printed.push(text));
    const output = printed.join('\n');

    assert.match(output, /main\.ts:\d+ +Set /);
    assert.match(output, /Fixed 3 findings/);
    // Run time is left out: it depends on what else the machine is doing.
    const [, before, after] = output.match(/Allocated: ([\d.]+) MB ±.* → ([\d.]+) MB ±.* \(-\d+%\)/) ?? [];
    assert.ok(Number(after) < 0.75 * Number(before), output);
    assert.match(output, /The output is the same\./);
    assert.deepEqual(exampleFiles(), original);
  });
});
