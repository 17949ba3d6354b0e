// Counts the HTTP requests that a thread of the program serves, and ends `--skip-requests`.
import { subscribe } from 'node:diagnostics_channel';
import fs from 'node:fs';
import { Server } from 'node:net';
import path from 'node:path';
import { apply } from './intrinsics';
import { RESTARTS, RUN_FILES, type AgentConfig } from './protocol';
import type { Ask } from './questions';
import { replaceMethod, wrapMethod } from './wrap-method';

// A program may mock the module later.
const { closeSync, fstatSync, openSync, writeSync } = fs;

export function countRequests({ folder, skipRequests }: AgentConfig, ask: Ask): void {
  const served = new Float64Array(new SharedArrayBuffer(Float64Array.BYTES_PER_ELEMENT));
  ask('serves', served);
  let isSkipping = skipRequests !== undefined;
  const count = (): void => {
    if (isSkipping && isPast(skipRequests ?? 0, folder)) {
      isSkipping = false;
      ask('restart');
    }
    served[0]!++;
  };
  subscribe('http.server.request.start', count);
  followHttp2(count);
}

/** Each request adds a byte to one file, so that all processes of a cluster count together. */
function isPast(skipped: number, folder: string): boolean {
  try {
    const tally = openSync(path.join(folder, RUN_FILES.requests, 'skipped'), 'a');
    writeSync(tally, '.');
    const { size } = fstatSync(tally);
    closeSync(tally);
    if (size <= skipped) return false;
    closeSync(openSync(path.join(folder, RUN_FILES.restarts, RESTARTS.requests), 'wx'));
  } catch {
    // Another process was first, or this one has outlived the run and its folder.
  }
  return true;
}

/** Before Node 24, HTTP/2 has no channel. Its servers are found as they listen, so that no other program loads it. */
function followHttp2(count: () => void): void {
  const followed = new WeakSet<object>();
  wrapMethod(Server.prototype, 'listen', (proceed, args, server) => {
    if (typeof server === 'object' && server !== null && 'updateSettings' in server && !followed.has(server)) {
      followed.add(server);
      replaceMethod(
        server,
        'emit',
        (emit) =>
          function passOnEmit(...args) {
            if (args[0] === 'stream') count();
            return apply(emit, this, args);
          },
      );
    }
    return proceed(args);
  });
}
