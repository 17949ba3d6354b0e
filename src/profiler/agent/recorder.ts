import type { Profiler } from 'node:inspector';
import path from 'node:path';
import { CoverageSum } from './coverage-sum';
import { writeWhole } from './files';
import { Pace } from './pace';
import { RUN_FILES, type AgentConfig, type Recording } from './protocol';
import { isOurScript, type Sampler } from './samplers';
import { saveSources } from './script-sources';
import { saveSnapshot } from './snapshot';
import type { Thread } from './threads';

/** Samples and counts one thread from outside it, and keeps its `Recording` on disk. */
export class Recorder {
  private readonly coverage = new CoverageSum();
  private readonly pace = new Pace();
  private reading: Promise<void> | undefined;
  private finishing: Promise<void> | undefined;

  constructor(
    readonly thread: Thread,
    private readonly sampler: Sampler,
    private readonly config: AgentConfig,
    private readonly name: string,
  ) {}

  async start(): Promise<void> {
    await Promise.all([
      this.thread.call('Profiler.enable'),
      this.startCoverage(),
      this.sampler.resume(this.pace.interval),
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
    const { interval } = this.pace;
    const began = performance.now();
    // Sent as one batch, so that the program does not run in between. Without the restart, the next take would
    // silently drop the functions that V8 has optimized.
    const [work, taken] = await Promise.all([
      this.sampler.read(false),
      isCheckpoint ? this.takeCoverage() : [],
      isCheckpoint && this.startCoverage(),
      this.sampler.resume(this.pace.advance()),
    ]);
    const pauseMs = performance.now() - began;
    this.coverage.add(taken);
    if (isCheckpoint) this.save(this.toRecording());
    if (this.pace.review({ interval, work, pauseMs }) && !this.finishing && work > 0) {
      await Promise.all([this.sampler.read(false), this.sampler.resume(this.pace.interval)]);
    }
  }

  private async takeLast(): Promise<void> {
    await this.reading;
    const [, taken] = await Promise.all([this.sampler.read(true), this.takeCoverage()]);
    this.coverage.add(taken);
    const recording = this.toRecording();
    const { folder, strings } = this.config;
    if (strings) {
      // If the snapshot runs the process out of memory, the profile is already safe.
      this.save(recording);
      recording.heapTooLarge = !(await saveSnapshot(
        this.thread,
        path.join(folder, RUN_FILES.snapshots, `${this.name}.heapsnapshot`),
      ));
    }
    await saveSources(this.thread, recording, folder);
    this.save(recording);
  }

  private startCoverage(): Promise<unknown> {
    // Without `detailed`, V8 turns its optimizer off.
    return this.thread.call('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
  }

  private async takeCoverage(): Promise<Profiler.ScriptCoverage[]> {
    const { result } = await this.thread.call<Profiler.TakePreciseCoverageReturnType>('Profiler.takePreciseCoverage');
    return result.filter(({ url }) => url !== '' && !url.startsWith('node:') && !isOurScript(url));
  }

  private toRecording(): Recording {
    return { scripts: this.coverage.toScripts(), ...this.sampler.sum.toRecording() };
  }

  private save(recording: Recording): void {
    writeWhole(path.join(this.config.folder, RUN_FILES.recordings, `${this.name}.json`), JSON.stringify(recording));
  }
}
