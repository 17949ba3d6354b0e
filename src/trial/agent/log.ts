// Writes each thread's findings immediately, as a test runner may kill its workers.
import fs from 'node:fs';
import path from 'node:path';
import { threadId } from 'node:worker_threads';
import type { Event } from '../protocol';

// Tests may mock these later.
const { openSync, writeSync } = fs;
const later = queueMicrotask;
const { stringify } = JSON;

export class Log {
  private readonly name: string;
  private readonly counts: Float64Array;
  private readonly files: Partial<Record<'counts' | 'events', number>> = {};
  private isDue = false;

  constructor(folder: string, literals: number) {
    this.name = path.join(folder, `${process.pid}-${threadId}-${Date.now()}`);
    this.counts = new Float64Array(literals);
  }

  /** Returns how often the literal has now been evaluated. */
  count(literal: number): number {
    const count = ++this.counts[literal]!;
    if (count === 1) this.saveCounts();
    else if (!this.isDue) {
      this.isDue = true;
      later(() => this.saveCounts());
    }
    return count;
  }

  saveCounts(): void {
    this.isDue = false;
    this.write('counts', (file) => writeSync(file, this.counts, 0, this.counts.byteLength, 0));
  }

  add(event: Event): void {
    this.write('events', (file) => writeSync(file, `${stringify(event)}\n`));
  }

  private write(kind: 'counts' | 'events', write: (file: number) => void): void {
    try {
      write((this.files[kind] ??= openSync(`${this.name}.${kind}`, 'w')));
    } catch {
      // This process has outlived the trial and its folder.
    }
  }
}
