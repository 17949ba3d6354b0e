import path from 'node:path';
import { CounterSum } from './counting/counter-sum';
import { Coverage } from './coverage/coverage';
import { writeWhole } from './files';
import { isOurScript } from './our-scripts';
import { Pace } from './pace';
import { RUN_FILES, type AgentConfig, type SavedRecording, type ScriptDetails } from './protocol';
import { SampleSum } from './sample-sum';
import type { Sampler } from './samplers';
import { saveSources } from './script-sources';
import { saveSnapshot } from './snapshot';
import type { Thread } from './threads';

/** A quarter of a second, in which no counter can grow by 2^32. */
const TICKS_A_READ = 5;

/** Samples and counts one thread from outside it, and keeps its `Recording` on disk. */
export class Recorder {
  readonly counters: CounterSum;
  readonly coverage: Coverage;
  private pace = new Pace();
  /** Windows that have been read. */
  reads = 0;
  /** The thread's own count of its HTTP requests. */
  requests: Float64Array = new Float64Array(1);
  private skippedRequests = 0;
  private isLent = false;
  private hasTraced = false;
  private readonly details = new Map<string, ScriptDetails | undefined>();
  private ticks = 0;
  private reading: Promise<void> | undefined;
  private finishing: Promise<void> | undefined;

  constructor(
    readonly thread: Thread,
    private readonly sampler: Sampler,
    private readonly config: AgentConfig,
    private readonly name: string,
    toolFolder: string | undefined,
    private restarts: number,
  ) {
    this.counters = new CounterSum(thread);
    this.coverage = new Coverage(thread, toolFolder);
  }

  async start(withCoverage: boolean): Promise<void> {
    await Promise.all([withCoverage && this.coverage.start(), this.sampler.resume(this.pace.interval)]);
  }

  tick(): void {
    if (++this.ticks % TICKS_A_READ === 0) this.counters.read();
    if (this.pace.isDue()) void this.read(this.pace.isCheckpoint());
  }

  /** Ends the window and starts the next. A checkpoint also saves all there is so far. */
  read(isCheckpoint: boolean): Promise<void> | undefined {
    if (!this.reading && !this.isLent) void this.inTurn(() => this.readWindow(isCheckpoint));
    return this.reading;
  }

  /**
   * Forgets all that has been recorded, as the run's restart with this number asks. Its calls are sent at once and in one
   * batch, so that a thread which is blocked now loses nothing of what it does when it wakes.
   */
  restart(restarts: number): void {
    if (this.finishing) return;
    this.counters.skip();
    this.skippedRequests = this.requests[0] ?? 0;
    this.sampler.sum = new SampleSum(isOurScript);
    this.pace = new Pace();
    const { isLent, sampler } = this;
    const sent = Promise.all([
      isLent || sampler.drop(),
      this.coverage.skip(),
      isLent || sampler.resume(this.pace.interval),
    ]);
    void this.inTurn(() => sent.then(() => void (this.restarts = restarts)));
  }

  async lendSampler(): Promise<void> {
    await this.inTurn(async () => {
      if (this.isLent) return;
      this.isLent = this.hasTraced = true;
      await this.sampler.read(false);
      await this.sampler.drop();
    });
  }

  async takeSamplerBack(): Promise<void> {
    await this.inTurn(async () => {
      if (this.isLent) await this.sampler.resume(this.pace.interval);
      this.isLent = false;
    });
  }

  async settled(): Promise<void> {
    await this.reading;
  }

  /** Coverage keeps scripts alive, so their samples and their texts must be read while it does. */
  async readBeforeCoverageStops(): Promise<void> {
    await Promise.all([this.read(false), this.coverage.read()]);
    if (this.finishing) return;
    const recording = this.toRecording();
    await saveSources(this.thread, recording, this.config.folder);
    for (const { id, details } of recording.scripts) this.details.set(id, details);
    if (!this.finishing) await this.thread.call('Debugger.disable');
  }

  finish(): Promise<void> {
    this.finishing ??= this.takeLast();
    return this.finishing;
  }

  /** Runs `step` once the steps before it are done, unless the recording is being finished. */
  private inTurn(step: () => Promise<void>): Promise<void> | undefined {
    if (this.finishing) return undefined;
    const turn: Promise<void> = (this.reading?.then(step) ?? step()).finally(() => {
      if (this.reading === turn) this.reading = undefined;
    });
    return (this.reading = turn);
  }

  private async readWindow(isCheckpoint: boolean): Promise<void> {
    const { pace } = this;
    const { interval } = pace;
    const began = performance.now();
    // Sent as one batch, so that the program does not run in between.
    const [work] = await Promise.all([
      this.sampler.read(false),
      isCheckpoint && this.coverage.checkpoint(),
      this.sampler.resume(this.pace.advance()),
    ]);
    const pauseMs = performance.now() - began;
    this.reads++;
    if (pace !== this.pace) return;
    if (isCheckpoint) this.save(this.toRecording());
    if (this.pace.review({ interval, work, pauseMs }) && !this.finishing && work.samples > 0) {
      await Promise.all([this.sampler.read(false), this.sampler.resume(this.pace.interval)]);
    }
  }

  private async takeLast(): Promise<void> {
    await this.reading;
    await Promise.all([this.isLent || this.sampler.read(true), this.coverage.read()]);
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
    if (recording.scripts.length > 0) await saveSources(this.thread, recording, folder);
    this.save(recording);
  }

  private toRecording(): SavedRecording {
    const scripts = this.coverage.toScripts().map((script) => ({ ...script, details: this.details.get(script.id) }));
    return this.counters.addTo({
      scripts,
      ...this.sampler.sum.toRecording(),
      restarts: this.restarts,
      countsFromStart: this.coverage.countsFromStart,
      requests: (this.requests[0] ?? 0) - this.skippedRequests,
      hasTraced: this.hasTraced,
    });
  }

  private save(recording: SavedRecording): void {
    writeWhole(path.join(this.config.folder, RUN_FILES.recordings, `${this.name}.json`), JSON.stringify(recording));
  }
}
