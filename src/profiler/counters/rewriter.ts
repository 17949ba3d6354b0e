// The thread that rewrites for the watcher. If a huge file runs it out of memory, only that file goes without counters.
import { parentPort } from 'node:worker_threads';
import { encodeEntry } from '../agent/counting/entry';
import type { RewriterJob } from '../agent/counting/rewriting';
import { firstFunctionLength } from './first-function';
import { rewrite } from './rewrite';

parentPort?.on('message', ({ text, name }: RewriterJob) => {
  if (name === undefined) return parentPort?.postMessage(firstFunctionLength(text));
  const result = rewrite(text, name);
  parentPort?.postMessage('reason' in result ? result.reason : encodeEntry(result));
});
