import assert from 'node:assert/strict';
import { assertSampled } from './project';

/** Two lines of one function make objects of one size. Only those of line 6 stay alive. */
export const LEAK = `
globalThis.cache = [];
let latest;
function handle(i) {
  latest = { id: i, a: i, b: i };
  const entry = { id: i, c: i, d: i };
  cache.push(entry);
}
globalThis.handle = handle;
for (let i = 0; i < 300000; i++) handle(i);
require('node:fs').writeSync(1, latest ? 'done\\n' : '');
`;

export function assertLeakIsTold(project) {
  const rows = JSON.parse(project.cli(['report', project.out, '--from', 'a.js', '--format', 'json']).stdout);
  const interval = project.saved().profile.run.samplingInterval;
  const [churning, leaking] = [5, 6].map((line) => ({ ...rows.find((row) => row.line === line), interval }));
  assertSampled(churning, { bytes: 300000 * 48 }, 0.15);
  assert.ok(churning.retainedBytes < 0.03 * churning.bytes, `the churning line retains ${churning.retainedBytes}`);
  assertSampled(leaking, { retainedBytes: 300000 * 48 }, 0.1);
}
