// Runs in the Node under test: `node measure.mjs MODULE...`. Each module exports `run(turns)`, and they take turns.
import { pathToFileURL } from 'node:url';
import { GCProfiler, getHeapStatistics } from 'node:v8';

export interface Measured {
  /** CPU time of one turn in the best round. */
  nanoseconds: number;
  bytes: number;
  result: string;
}

type Run = (turns: number) => unknown;

const ROUND_NS = 6e6;
const WARM_UP_ROUNDS = 10;
const ROUNDS = 15;

function cpuTime(run: Run, turns: number): number {
  const start = process.cpuUsage();
  run(turns);
  const { user, system } = process.cpuUsage(start);
  return (user + system) * 1000;
}

function allocated(run: Run, turns: number): number {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  run(turns);
  const grown = getHeapStatistics().used_heap_size - before;
  return profiler
    .stop()
    .statistics.reduce(
      (sum, gc) => sum + gc.beforeGC.heapStatistics.usedHeapSize - gc.afterGC.heapStatistics.usedHeapSize,
      grown,
    );
}

async function main(): Promise<void> {
  const runs: Run[] = [];
  for (const file of process.argv.slice(2)) runs.push(((await import(pathToFileURL(file).href)) as { run: Run }).run);
  const results = runs.map((run) => JSON.stringify(run(40)));
  const turns = runs.map(() => 4);
  for (let round = 0; round < WARM_UP_ROUNDS; round++) {
    runs.forEach((run, i) => {
      while (cpuTime(run, turns[i]!) < ROUND_NS) turns[i]! *= 2;
    });
  }
  const best = runs.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++)
    runs.forEach((run, i) => (best[i] = Math.min(best[i]!, cpuTime(run, turns[i]!) / turns[i]!)));
  const measured = runs.map((run, i): Measured => {
    const bytes = Math.min(allocated(run, turns[i]!), allocated(run, turns[i]!)) / turns[i]!;
    return { nanoseconds: best[i]!, bytes, result: results[i]! };
  });
  console.log(JSON.stringify(measured));
}

void main();
