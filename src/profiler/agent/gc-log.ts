import type { EngineFigures } from './protocol';
import type { Thread } from './threads';

interface TraceEvent {
  tid: number;
  /** Microseconds. */
  ts: number;
  ph: string;
  name: string;
  args?: { type?: string; usedHeapSizeBefore?: number };
}

interface ThreadLog extends EngineFigures {
  /** Only a thread that we sample has a collection forced by the sampler. The others are loaders, or ours. */
  isSampled: boolean;
  open?: TraceEvent;
}

const NO_COLLECTIONS: EngineFigures = { collections: 0, gcMs: 0, peakHeapBytes: 0 };
const DRAIN_MS = 2000;
const FORCED_BY_US = /profiler|debugger/;

export interface GcLog {
  /** Forgets the collections so far. */
  restart(): void;
  stop(): Promise<EngineFigures>;
}

/** Follows the collections of every thread through Node's tracing. */
export async function startGcLog(main: Thread): Promise<GcLog> {
  const threads = new Map<number, ThreadLog>();
  /** In the events' own clock. Those from before a restart may still be on their way. */
  let since = 0;
  main.on<{ value: TraceEvent[] }>('NodeTracing.dataCollected', ({ value }) => {
    for (const event of value.filter(({ name }) => name === 'MinorGC' || name === 'MajorGC')) {
      const log = threads.get(event.tid) ?? { ...NO_COLLECTIONS, isSampled: false };
      threads.set(event.tid, log);
      if (event.ts >= since) note(log, event);
    }
  });
  const start = (): Promise<unknown> => main.call('NodeTracing.start', { traceConfig: { includedCategories: ['v8'] } });
  await start();
  // Node hands events over only when it stops or has tens of megabytes of them.
  let draining: Promise<unknown> | undefined;
  const timer = setInterval(() => {
    draining ??= Promise.all([main.call('NodeTracing.stop'), start()]).finally(() => (draining = undefined));
  }, DRAIN_MS);
  const restart = (): void => {
    since = Number(process.hrtime.bigint() / 1000n);
    for (const log of threads.values()) Object.assign(log, NO_COLLECTIONS, { open: undefined });
  };
  const stop = async (): Promise<EngineFigures> => {
    clearInterval(timer);
    await main.call('NodeTracing.stop');
    // The last events are queued on the main thread, behind that call's answer.
    for (let round = 0; round < 2; round++) await main.call('Runtime.getIsolateId');
    return sumEngines([...threads.values()].filter(({ isSampled }) => isSampled));
  };
  return { restart, stop };
}

export function sumEngines(all: EngineFigures[]): EngineFigures {
  return {
    collections: all.reduce((sum, { collections }) => sum + collections, 0),
    gcMs: Math.round(all.reduce((sum, { gcMs }) => sum + gcMs, 0) * 10) / 10,
    peakHeapBytes: all.reduce((most, { peakHeapBytes }) => Math.max(most, peakHeapBytes), 0),
  };
}

function note(log: ThreadLog, event: TraceEvent): void {
  if (event.ph === 'B') {
    const isOurs = FORCED_BY_US.test(event.args?.type ?? '');
    log.peakHeapBytes = Math.max(log.peakHeapBytes, event.args?.usedHeapSizeBefore ?? 0);
    log.isSampled ||= isOurs;
    log.open = isOurs ? undefined : event;
  } else if (event.ph === 'E' && log.open) {
    log.collections++;
    log.gcMs += (event.ts - log.open.ts) / 1000;
    log.open = undefined;
  }
}
