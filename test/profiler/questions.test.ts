import assert from 'node:assert/strict';
import { once } from 'node:events';
import { threadId, Worker } from 'node:worker_threads';
import { openQuestions } from '../../src/profiler/agent/questions';

// A watcher that is held up between counting an answer and waking the thread wakes it during its next question.
const WAKES_TOO_EARLY = `
  const { parentPort, workerData } = require('node:worker_threads');
  const channel = new BroadcastChannel(workerData);
  channel.onmessage = ({ data: { args, answered } }) => {
    while (Atomics.notify(answered, 0) === 0);
    setTimeout(() => {
      channel.postMessage(args[0]);
      Atomics.add(answered, 0, 1);
      Atomics.notify(answered, 0);
    }, 20);
  };
  parentPort.postMessage('ready');`;

describe('questions to the watcher', () => {
  it('gives each question its own answer, also after a wake-up that was meant for the last', async () => {
    const watcher = new Worker(WAKES_TOO_EARLY, { eval: true, execArgv: [], workerData: `alloclens:${threadId}` });
    try {
      await once(watcher, 'message');
      const ask = openQuestions(new Int32Array(new SharedArrayBuffer(256)));
      assert.deepEqual([ask('firstFunction', 'a'), ask('firstFunction', 'b')], ['a', 'b']);
    } finally {
      await watcher.terminate();
    }
  });
});
