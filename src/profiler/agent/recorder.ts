import type { Profiler } from 'node:inspector';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { CoverageSum } from './coverage-sum';
import { writeWhole } from './files';
import { Pace } from './pace';
import { RUN_FILES, type Recording } from './protocol';
import { SampleSum, type SamplingProfile } from './sample-sum';
import { saveSources } from './script-sources';
import type { Thread } from './threads';

const OUR_SCRIPTS = ['agent-', 'loader-', 'typescript.js'].flatMap((name) => {
  const file = path.join(__dirname, name);
  return [file, pathToFileURL(file).href];
});

export function isOurScript(url: string): boolean {
  return OUR_SCRIPTS.some((start) => url.startsWith(start));
}

/** Samples and counts one thread from outside it, and keeps its `Recording` on disk. */
export class Recorder {
  private readonly samples = new SampleSum(isOurScript);
  private readonly coverage = new CoverageSum();
  private readonly pace = new Pace();
  private interval = 0;
  private reading: Promise<void> | undefined;
  private finishing: Promise<void> | undefined;

  constructor(
    readonly thread: Thread,
    private readonly folder: string,
    private readonly name: string,
  ) {}

  async start(): Promise<void> {
    await Promise.all([
      this.thread.call('Profiler.enable'),
      this.startCoverage(),
      this.startSampling(this.pace.interval),
    ]);
  }

  tick(): void {
    if (this.pace.isDue()) this.read(this.pace.isCheckpoint());
  }

  /** Ends the window and starts the next. A checkpoint also saves all there is so far. */
  read(isCheckpoint: boolean): void {
    if (!this.finishing) this.reading ??= this.readWindow(isCheckpoint).finally(() => (this.reading = undefined));
  }

  finish(): Promise<void> {
    this.finishing ??= this.takeLast();
    return this.finishing;
  }

  private async readWindow(isCheckpoint: boolean): Promise<void> {
    const { interval } = this;
    const began = performance.now();
    // Sent as one batch, so that the program does not run in between. Without the restart, the next take would
    // silently drop the functions that V8 has optimized.
    const [profile, taken] = await Promise.all([
      this.stopSampling(),
      isCheckpoint ? this.takeCoverage() : [],
      isCheckpoint && this.startCoverage(),
      this.startSampling(this.pace.advance()),
    ]);
    const pauseMs = performance.now() - began;
    const work = this.samples.add(profile, interval);
    this.coverage.add(taken);
    if (isCheckpoint) this.save(this.toRecording(false));
    if (this.pace.review({ interval, work, pauseMs }) && !this.finishing) await this.resample();
  }

  private async resample(): Promise<void> {
    const { interval } = this;
    const [profile] = await Promise.all([this.stopSampling(), this.startSampling(this.pace.interval)]);
    this.samples.add(profile, interval);
  }

  private async takeLast(): Promise<void> {
    await this.reading;
    const [profile, taken] = await Promise.all([this.stopSampling(), this.takeCoverage()]);
    this.samples.add(profile, this.interval);
    this.coverage.add(taken);
    const recording = this.toRecording(true);
    await saveSources(this.thread, recording, this.folder);
    this.save(recording);
  }

  private startSampling(samplingInterval: number): Promise<unknown> {
    this.interval = samplingInterval;
    return this.thread.call('HeapProfiler.startSampling', {
      samplingInterval,
      // By default V8 forgets the samples that became garbage.
      includeObjectsCollectedByMajorGC: true,
      includeObjectsCollectedByMinorGC: true,
    });
  }

  private async stopSampling(): Promise<SamplingProfile> {
    return (await this.thread.call<{ profile: SamplingProfile }>('HeapProfiler.stopSampling')).profile;
  }

  private startCoverage(): Promise<unknown> {
    // Without `detailed`, V8 turns its optimizer off.
    return this.thread.call('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  }

  private async takeCoverage(): Promise<Profiler.ScriptCoverage[]> {
    const { result } = await this.thread.call<Profiler.TakePreciseCoverageReturnType>('Profiler.takePreciseCoverage');
    return result.filter(({ url }) => url !== '' && !url.startsWith('node:') && !isOurScript(url));
  }

  private toRecording(final: boolean): Recording {
    return { final, scripts: this.coverage.toScripts(), ...this.samples.toRecording() };
  }

  private save(recording: Recording): void {
    writeWhole(path.join(this.folder, RUN_FILES.recordings, `${this.name}.json`), JSON.stringify(recording));
  }
}
