// What a thread of the program asks the watcher. It waits for each answer, as `require` cannot be asynchronous.
import type { Profiler } from 'node:inspector';
import { BroadcastChannel, receiveMessageOnPort, threadId, type MessagePort } from 'node:worker_threads';
import { apply, load, wait } from './intrinsics';
import { PATIENCE_MS, SLOT } from './shared-state';

export interface Answers {
  /** This thread writes counters into what it loads, and will ask for coverage when it needs that. */
  useCounters(): void;
  /** With no result, the text runs as it is, and coverage is on. */
  rewrite(url: string, text: string): (WithCounters & { reads: number }) | undefined;
  /** A script is about to be compiled without counters. */
  cover(url: string): void;
  /** The function, method or class that `text` starts with. */
  firstFunction(text: string): string | undefined;
  /** A coverage tool is about to start V8's coverage, or to stop it. */
  toolStarts(): void;
  toolStops(): void;
  toolHasStopped(): void;
  toolTook(taken: Profiler.ScriptCoverage[]): void;
  /** Node has written coverage to this folder. */
  toolWrote(folder: string): void;
  /** This thread counts its HTTP requests here. */
  serves(requests: Float64Array): void;
  /** A restart has been added to the run's folder. The answer comes once this thread counts from zero. */
  restart(): void;
  /** A trace needs V8's sampler, or has stopped it again. */
  traceStarts(): void;
  traceHasEnded(): void;
}

export interface WithCounters {
  text: string;
  /** The global by which `text` reaches `cells`. */
  name: string;
  cells: Int32Array;
}

export type Ask = <Topic extends keyof Answers>(
  topic: Topic,
  ...args: Parameters<Answers[Topic]>
) => ReturnType<Answers[Topic]> | undefined;

export type Answering = {
  [Topic in keyof Answers]: (
    ...args: Parameters<Answers[Topic]>
  ) => ReturnType<Answers[Topic]> | Promise<ReturnType<Answers[Topic]>>;
};

interface Question {
  topic: keyof Answers;
  args: unknown[];
  /** Counts the answers. */
  answered: Int32Array;
}

/** How often a waiting thread looks whether the watcher is still there. */
const POLL_MS = 100;

/** The program's side. Once the watcher has finished or died, every answer is undefined. */
export function openQuestions(state: Int32Array): Ask {
  const channel = new BroadcastChannel(channelName(threadId));
  channel.unref();
  // eslint-disable-next-line @typescript-eslint/unbound-method
  const [post, receive] = [channel.postMessage, receiveMessageOnPort];
  const answered = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  let isGone = false;
  return (topic, ...args) => {
    if (isGone || load(state, SLOT.finished) > 0) return undefined;
    const before = load(answered, 0);
    apply(post, channel, [{ topic, args, answered } satisfies Question]);
    // Only the count tells: a wake-up may be the late one of the last answer.
    for (let heartbeat = -1, silentMs = 0; load(answered, 0) === before;) {
      if (wait(answered, 0, before, POLL_MS) !== 'timed-out') continue;
      silentMs = heartbeat === load(state, SLOT.heartbeat) ? silentMs + POLL_MS : 0;
      heartbeat = load(state, SLOT.heartbeat);
      isGone = silentMs > PATIENCE_MS || load(state, SLOT.finished) > 0;
      if (isGone) return undefined;
    }
    return receive(channel as unknown as MessagePort)?.message as never;
  };
}

/** The watcher's side. The result stops answering. */
export function answerQuestions(thread: number, answers: Answering): () => void {
  const channel = new BroadcastChannel(channelName(thread));
  let isOpen = true;
  const answer = async ({ topic, args, answered }: Question): Promise<void> => {
    const result = await (answers[topic] as (...args: unknown[]) => unknown)(...args);
    if (isOpen) channel.postMessage(result);
    Atomics.add(answered, 0, 1);
    Atomics.notify(answered, 0);
  };
  channel.onmessage = (event) => void answer((event as { data: Question }).data);
  return () => {
    isOpen = false;
    channel.close();
  };
}

function channelName(thread: number): string {
  return `alloclens:${thread}`;
}
