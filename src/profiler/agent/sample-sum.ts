import type { Runtime } from 'node:inspector';
import { ArrayGrowth, roundedSize } from './array-growth';
import { CallSum } from './call-sum';
import type { Work } from './pace';
import { MOST_EXACT_SIZE, UNSIZED, type Bucket, type Frame, type Recording } from './protocol';

/** What `HeapProfiler.stopSampling` returns. */
export interface SamplingProfile {
  head: SamplingNode;
  samples: Sample[];
}

interface Sample {
  size: number;
  nodeId: number;
  /** Rises with the time of allocation. */
  ordinal: number;
}

export interface SamplingNode {
  id: number;
  callFrame: Runtime.CallFrame;
  selfSize: number;
  children: SamplingNode[];
}

/** Whom an allocation is charged to. A `frame` of -1 is nobody: the stack is empty, or is the profiler's own. */
interface Owner {
  call: number;
  frame: number;
  via: string;
  ours: boolean;
  passesOn?: boolean;
}

/** A function of ours that is named so calls Node for the program, and what Node then allocates is the program's. */
const PASSES_ON = 'passOn';

/** Bytes of unknown size are handed to sites in pieces of this size. */
const UNSIZED_STEP = 4096;

/** V8 does not scale an object this much larger than the interval. */
function isUnscaled(bytes: number, interval: number): boolean {
  return interval !== UNSIZED && bytes > 2.3 * interval;
}

/** Folds windows of heap samples into sums whose size follows the program's code, not its running time. */
export class SampleSum {
  private readonly frames: Frame[] = [];
  private readonly frameNumbers = new Map<string, number>();
  private readonly buckets = new Map<string, Bucket>();
  private readonly calls = new CallSum();
  private readonly growth = new ArrayGrowth();

  /** `isOurs` tells the profiler's own scripts by URL. What they allocate, through Node too, is left out. */
  constructor(private readonly isOurs: (url: string) => boolean) {}

  /** Returns what the window cost. */
  add({ head, samples }: SamplingProfile, interval: number): Work {
    const depths = new Map<number, number>();
    const owners = new Map<number, Owner>();
    const visit = (node: SamplingNode, above: Owner, depth: number): void => {
      depths.set(node.id, depth);
      const owner = this.ownerOf(node.callFrame, above);
      owners.set(node.id, owner);
      for (const child of node.children) visit(child, owner, depth + 1);
    };
    for (const child of head.children) visit(child, { call: -1, frame: -1, via: '', ours: false }, 1);
    let frames = 0;
    const roundedSizes = this.roundLargeSizes(samples, interval);
    for (const sample of samples) {
      frames += depths.get(sample.nodeId) ?? 0;
      const owner = owners.get(sample.nodeId);
      if (owner && !owner.ours) this.charge(owner, sample.size, roundedSizes.get(sample) ?? sample.size, interval);
    }
    this.calls.prune();
    return { samples: samples.length, frames, nodes: owners.size };
  }

  toRecording(): Pick<Recording, 'frames' | 'buckets' | 'calls'> {
    return { frames: this.frames, buckets: [...this.buckets.values()], calls: this.calls.prune() };
  }

  /** Rounding keeps the buckets few. The stores of growing arrays get sizes of their own, which the model knows. */
  private roundLargeSizes(samples: Sample[], interval: number): Map<Sample, number> {
    const large =
      interval > 1 ? samples.filter(({ size }) => size > MOST_EXACT_SIZE && isUnscaled(size, interval)) : [];
    large.sort((a, b) => a.ordinal - b.ordinal);
    return new Map(large.map((sample) => [sample, this.growth.sizeOfStore(sample.size) ?? roundedSize(sample.size)]));
  }

  private ownerOf(callFrame: Runtime.CallFrame, above: Owner): Owner {
    const { scriptId, url, functionName } = callFrame;
    const isBuiltin = scriptId === '0';
    if (isBuiltin) return above.via === '' ? { ...above, via: functionName } : above;
    if (this.isOurs(url)) return { ...above, ours: true, passesOn: functionName.startsWith(PASSES_ON) };
    if (above.ours && !above.passesOn && url.startsWith('node:')) return above;
    const frame = this.frameNumber(callFrame);
    return { call: this.calls.enter(above.call, frame), frame, via: '', ours: false };
  }

  private frameNumber({ scriptId, url, functionName, lineNumber, columnNumber }: Runtime.CallFrame): number {
    // Each `eval` is a new script. Those have no file to tell them apart by, and may come without end.
    const key =
      url === '' ? `${scriptId === '0'}${functionName}` : `${scriptId}:${lineNumber}:${columnNumber}:${functionName}`;
    let frame = this.frameNumbers.get(key);
    if (frame === undefined) {
      frame = this.frames.push({ scriptId, url, name: functionName, line: lineNumber, column: columnNumber }) - 1;
      this.frameNumbers.set(key, frame);
    }
    return frame;
  }

  private charge(owner: Owner, bytes: number, size: number, interval: number): void {
    if (owner.frame < 0) {
      owner.frame = this.frameNumber({
        scriptId: '0',
        url: '',
        functionName: owner.via || '(engine)',
        lineNumber: 0,
        columnNumber: 0,
      });
      owner.call = this.calls.enter(-1, owner.frame);
    }
    const bucket = {
      frame: owner.frame,
      via: owner.via,
      interval: isUnscaled(bytes, interval) ? 0 : interval,
      size: interval === UNSIZED ? UNSIZED_STEP : size,
      bytes: 0,
    };
    const key = `${bucket.frame}:${bucket.interval}:${bucket.size}:${bucket.via}`;
    const known = this.buckets.get(key) ?? bucket;
    if (known === bucket) this.buckets.set(key, bucket);
    known.bytes += bytes;
    this.calls.charge(owner.call, bytes);
  }
}
