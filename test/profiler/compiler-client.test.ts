import assert from 'node:assert/strict';
import { MessageChannel, Worker } from 'node:worker_threads';
import { CompilerClient } from '../../src/profiler/loader/compiler-client';

// A compiler that is held up between marking an answer and waking the thread wakes it during its next question.
const WAKES_TOO_EARLY = `
  const { port, answered } = require('node:worker_threads').workerData;
  port.on('message', ({ specifier }) => {
    while (Atomics.notify(answered, 0) === 0);
    setTimeout(() => {
      port.postMessage({ value: specifier });
      Atomics.store(answered, 0, 1);
      Atomics.notify(answered, 0);
    }, 20);
  });`;

describe('questions to the TypeScript compiler', () => {
  it('each get their own answer, also after a wake-up that was meant for the last', async () => {
    const { port1, port2 } = new MessageChannel();
    const client = Object.assign(new CompilerClient({}), { port: port1 });
    const workerData = { port: port2, answered: client.answered };
    const compiler = new Worker(WAKES_TOO_EARLY, { eval: true, execArgv: [], workerData, transferList: [port2] });
    try {
      const answers = ['a', 'b'].map((specifier) => client.resolve(specifier, 'main.ts', 'import'));
      assert.deepEqual(answers, ['a', 'b']);
    } finally {
      await compiler.terminate();
    }
  });
});
