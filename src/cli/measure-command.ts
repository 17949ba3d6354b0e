import type { Command } from 'commander';
import type { Target } from '../profiler/launch';
import { measureRun } from '../profiler/measure';
import { replaceFile } from '../profiler/profile-file';
import { MEASURE_RUNS, type Measurement } from '../report/measurement';
import { formatBytes, formatWhole } from '../report/units';
import { wholeNumber } from './arguments';
import { onStops, runsTarget, type TargetOptions } from './target';

interface Options extends TargetOptions {
  runs: number;
  out: string;
}

/** Serves the editor's "Hoist and measure". It is not a public command. */
export function addMeasureCommand(program: Command): void {
  const command = program
    .command('measure', { hidden: true })
    .option('--runs <count>', 'how often to run', wholeNumber, MEASURE_RUNS)
    .requiredOption('--out <file>');
  runsTarget(command, measure);
}

async function measure(target: Target, options: Options): Promise<void> {
  const cancel = new AbortController();
  onStops(options, () => cancel.abort());
  const measurement: Measurement = { runs: [] };
  while (measurement.runs.length < options.runs) {
    const run = await measureRun(target, cancel.signal);
    console.log(
      `Run ${measurement.runs.push(run)} of ${options.runs}: ${formatBytes(run.bytes)} in ${formatWhole(run.ms)} ms`,
    );
  }
  replaceFile(options.out, JSON.stringify(measurement));
}
