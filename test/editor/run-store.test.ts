import assert from 'node:assert/strict';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { MOST_RUNS, RunStore } from '../../src/editor/history/run-store';

describe('recent runs', () => {
  let folder, store;
  beforeEach(() => {
    folder = mkdtempSync(path.join(os.tmpdir(), 'alloclens-'));
    store = new RunStore(path.join(folder, 'recent'));
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  function add(label, bytes, mostBytes) {
    writeFileSync(path.join(folder, 'profile'), 'x'.repeat(bytes));
    return store.add({ file: path.join(folder, 'profile'), label, headline: '' }, mostBytes);
  }
  const labels = async () => (await store.list()).map(({ label }) => label);

  it('stay within the size, but keep the latest however large', async () => {
    for (const label of ['a', 'b', 'c']) await add(label, 40, 100);
    assert.deepEqual(await labels(), ['c', 'b']);
    await add('d', 500, 100);
    assert.deepEqual(await labels(), ['d']);
    assert.equal(readdirSync(path.join(folder, 'recent')).length, 2);
  });

  it('stay within the number', async () => {
    for (let run = 0; run <= MOST_RUNS; run++) await add(String(run), 1, 100);
    assert.deepEqual([(await labels()).length, (await labels()).at(-1)], [MOST_RUNS, '1']);
  });

  it('pass over a run that is damaged or gone', async () => {
    const [cut, gone] = [await add('cut', 1, 100), await add('gone', 1, 100), await add('whole', 1, 100)];
    await store.setShown(gone);
    assert.equal((await store.shown()).label, 'gone');
    writeFileSync(`${cut.file}.about`, '{"lab');
    rmSync(gone.file);
    assert.deepEqual([await labels(), await store.shown()], [['whole'], undefined]);
  });
});
