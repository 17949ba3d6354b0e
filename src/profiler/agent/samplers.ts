import { isOurScript } from './our-scripts';
import { NO_WORK, type Work } from './pace';
import { PACKAGE_SAMPLER } from './package-sampler';
import { UNSIZED } from './protocol';
import { SampleSum, type SamplingNode, type SamplingProfile } from './sample-sum';
import type { Thread } from './threads';

/** One way to drive V8's heap sampler. Both methods send their call to the thread before they return. */
export interface Sampler {
  sum: SampleSum;
  /** Starts, or goes on after `read`. */
  resume(interval: number): Promise<unknown>;
  /** Brings `sum` up to date, and gives the work that this window's samples cost. */
  read(isLast: boolean): Promise<Work>;
  /** Stops V8's sampler until `resume`, and drops the samples that have not been read. Unlike `read`, it forces no collection. */
  drop(): Promise<unknown>;
}

/** Everything that was allocated. Those samples pile up in V8 until it stops, so it is stopped for each read. */
export class AllocatedSampler implements Sampler {
  sum = new SampleSum(isOurScript);
  private interval = 0;

  constructor(private readonly thread: Thread) {}

  resume(samplingInterval: number): Promise<unknown> {
    this.interval = samplingInterval;
    return this.thread.call('HeapProfiler.startSampling', {
      samplingInterval,
      includeObjectsCollectedByMajorGC: true,
      includeObjectsCollectedByMinorGC: true,
    });
  }

  async read(): Promise<Work> {
    // A restart may replace the sum meanwhile.
    const { interval, sum } = this;
    const { profile } = await this.thread.call<{ profile: SamplingProfile }>('HeapProfiler.stopSampling');
    return sum.add(profile, interval);
  }

  drop(): Promise<unknown> {
    return this.thread.call('HeapProfiler.disable');
  }
}

/** What is still alive. V8 forgets a sample when its object dies, so one window spans the run. */
export class RetainedSampler implements Sampler {
  sum = new SampleSum(isOurScript);
  private started: Promise<unknown> | undefined;

  constructor(
    private readonly thread: Thread,
    private readonly interval: number,
  ) {}

  resume(): Promise<unknown> {
    return (this.started ??= this.thread.call('HeapProfiler.startSampling', { samplingInterval: this.interval }));
  }

  async read(): Promise<Work> {
    const { profile } = await this.thread.call<{ profile: SamplingProfile }>('HeapProfiler.getSamplingProfile');
    this.sum = new SampleSum(isOurScript);
    this.sum.add(profile, this.interval);
    return NO_WORK;
  }

  drop(): Promise<unknown> {
    this.started = undefined;
    return this.thread.call('HeapProfiler.disable');
  }
}

/** The same through v8-profiler-next, which the main thread has started. Reading stops it, so there are no checkpoints. */
export class PackageSampler implements Sampler {
  sum = new SampleSum(isOurScript);
  private isStopped = false;

  constructor(private readonly thread: Thread) {}

  async resume(): Promise<void> {
    if (!this.isStopped) return;
    this.isStopped = false;
    await this.run('start');
  }

  drop(): Promise<unknown> {
    this.isStopped = true;
    return this.run('read');
  }

  async read(isLast: boolean): Promise<Work> {
    if (!isLast) return NO_WORK;
    const { result } = await this.run('read');
    if (result.value === undefined) throw new Error(`v8-profiler-next failed: ${result.description}`);
    const { head } = JSON.parse(result.value) as SamplingProfile;
    const samples: SamplingProfile['samples'] = [];
    // The package has no samples or ids, numbers lines and columns from 1, and sums in a signed 32-bit integer.
    const adapt = (node: SamplingNode): void => {
      const { scriptId, lineNumber, columnNumber } = node.callFrame;
      Object.assign(node.callFrame, {
        scriptId: String(scriptId),
        lineNumber: lineNumber - 1,
        columnNumber: columnNumber - 1,
      });
      node.id = samples.length;
      samples.push({ nodeId: node.id, size: node.selfSize >>> 0, ordinal: 0 });
      node.children.forEach(adapt);
    };
    adapt(head);
    this.sum.add({ head, samples: samples.filter(({ size }) => size > 0) }, UNSIZED);
    return NO_WORK;
  }

  private run(method: 'start' | 'read'): Promise<{ result: { value?: string; description?: string } }> {
    return this.thread.call('Runtime.evaluate', {
      expression: `process[Symbol.for('${PACKAGE_SAMPLER}')].${method}()`,
    });
  }
}
