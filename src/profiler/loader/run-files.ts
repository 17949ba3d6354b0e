// What the compiler's thread leaves in the run's folder.
import path from 'node:path';
import { workerData } from 'node:worker_threads';
import { compiledName, writeWhole } from '../agent/files';
import { RUN_FILES } from '../agent/protocol';
import type { CompilerData } from './compiler-client';

export function saveCompiled(file: string, code: string): void {
  save(RUN_FILES.compiled, compiledName(file, code.length), code);
}

export function warn(message: string): void {
  save(RUN_FILES.warnings, compiledName(message, 0), message);
}

function save(kind: string, name: string, text: string): void {
  try {
    writeWhole(path.join((workerData as CompilerData).folder, kind, name), text);
  } catch {
    // This process has outlived its run, and nobody reads its folder any more.
  }
}
