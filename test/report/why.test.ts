import assert from 'node:assert/strict';
import path from 'node:path';
import { allBuiltins } from '../../src/profiler/attribution/model/builtins';
import { readProfile } from '../../src/profiler/profile-file';
import { CAUSES } from '../../src/report/causes';
import { explain, explainLines } from '../../src/report/why';
import { readdirSync } from 'node:fs';

const site = (more) => ({ line: 1, column: 1, kind: 'call', class: 'Array', text: '', count: 1, bytes: 1, ...more });

describe('an explanation', () => {
  it('exists for every built-in that the profiler knows', () => {
    assert.ok(allBuiltins().length > 0);
    const unexplained = allBuiltins().filter(
      ({ name, kind }) => kind !== 'number' && !/^new:\w+\d.*Array$/.test(name) && !CAUSES.has(name),
    );
    assert.deepEqual(
      unexplained.map(({ name }) => name),
      [],
    );
  });

  it('is of the cause with most bytes, over all its sites', () => {
    const sites = [
      site({ cause: '.map', bytes: 5 }),
      site({ cause: '.split', bytes: 3 }),
      site({ cause: '.split', kind: 'hidden', bytes: 3 }),
    ];
    assert.match(explain(sites).text, /^`split` makes/);
  });

  it('is of the heaviest expression, also where the literals inside it add up to more', () => {
    const pairs = [2, 3, 4].map((column) => site({ kind: 'array', column, bytes: 3 }));
    const sites = [site({ kind: 'new', class: 'Map', cause: 'new:Map', bytes: 5 }), ...pairs];
    assert.match(explain(sites).text, /^Each new `Map`/);
  });

  it('says where the cause is not known, and where there is nothing to fix', () => {
    assert.equal(explain([site({ kind: 'unplaced' })]).isSpecific, false);
    assert.equal(explain([site({ kind: 'hidden', class: '(hidden)' })]).isSpecific, false);
    assert.match(explain([site({ kind: 'array', optimizedAway: true })]).text, /nothing to fix/);
  });

  it('keeps a name as text', () => {
    const { text } = explain([site({ kind: 'new', class: '`[a](command:x)$&\u001b' })]);
    assert.ok(text.includes('`` `[a](command:x)$&\\u001b ``'), text);
  });

  it('is given for each line of a profile that names no causes', () => {
    const folder = path.join(__dirname, '../cli/fixtures');
    const profile = readProfile(
      path.join(
        folder,
        readdirSync(folder).find((name) => /1.*\.json$/.test(name)),
      ),
    );
    const whys = [...explainLines(profile).values()].flatMap((lines) => [...lines.values()]);
    assert.ok(whys.some(({ isSpecific }) => isSpecific));
    assert.deepEqual(
      whys.filter(({ text }) => !/^[A-Z`][^%]+\.$/.test(text)),
      [],
    );
  });
});
