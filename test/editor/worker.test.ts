import assert from 'node:assert/strict';
import { createHook } from 'node:async_hooks';
import path from 'node:path';
import { WorkerClient } from '../../src/editor/worker/client';
import { InputError } from '../../src/report/input-error';
import { Project, ROOT } from '../support/project';

// The built worker, which ends when a call has one of two words.
const ENTRY = `require('node:worker_threads').parentPort.on('message', (message) => {
  if (JSON.stringify(message).includes('"THROW"')) throw new RangeError('Out of order.');
  if (JSON.stringify(message).includes('"EXIT"')) process.exit(1);
});
require(${JSON.stringify(path.join(ROOT, 'dist/editor-worker.js'))});`;

describe('the worker', () => {
  const project = new Project({ 'worker.js': ENTRY });
  let worker;
  beforeEach(() => void (worker = new WorkerClient(project.path('worker.js'))));
  afterEach(() => worker.dispose());

  it('answers in the order it was asked, and first what is asked as it starts', async () => {
    const order = [];
    const ask = (name) => worker.call('hasFile', name).then((answer) => order.push([name, answer]));
    worker.onStart = () => void ask('start');
    await Promise.all([ask('a'), Promise.resolve('c').then(ask), ask('b')]);
    assert.deepEqual(
      order,
      ['start', 'a', 'b', 'c'].map((name) => [name, false]),
    );
  });

  it("gives the caller a fault in the user's input as an InputError", async () => {
    await assert.rejects(worker.call('load', { file: project.path('gone.json') }, false), (error) => {
      assert.match(error.message, /^Cannot read .*gone\.json \(no such file or folder\)/);
      return error instanceof InputError;
    });
  });

  it('gives the caller any other error with its class and stack, and goes on', async () => {
    let starts = 0;
    worker.onStart = () => starts++;
    await assert.rejects(worker.call('analyze', undefined), (error) => {
      assert.match(error.stack, /reading 'text'.*editor-worker\.js/s);
      return error instanceof TypeError;
    });
    assert.deepEqual([await worker.call('hasFile', 'a.js'), starts], [false, 1]);
  });

  for (const [word, message] of [
    ['THROW', 'Out of order.'],
    ['EXIT', 'The worker of Alloc Lens stopped.'],
  ]) {
    it(`rejects the open calls with "${message}" as it ends, and starts again`, async () => {
      let starts = 0;
      worker.onStart = () => starts++;
      await Promise.all([1, 2].map(() => assert.rejects(worker.call('hasFile', word), { message })));
      assert.deepEqual([await worker.call('hasFile', 'a.js'), starts], [false, 2]);
    });
  }

  it('has no time limit for a call', async () => {
    await worker.call('clear');
    const made = new Set();
    const hook = createHook({ init: (id, type) => made.add(type) }).enable();
    await worker.call('clear');
    hook.disable();
    assert.deepEqual([made.has('PROMISE'), made.has('Timeout')], [true, false]);
  });

  it('rejects open and later calls once it is disposed of', async () => {
    const open = worker.call('clear');
    worker.dispose();
    await assert.rejects(open, /stopped/);
    await assert.rejects(worker.call('clear'), /has shut down/);
  });
});
