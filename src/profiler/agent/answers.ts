import { headOf } from './counting/entry';
import type { Rewriting } from './counting/rewriting';
import { isOurScript } from './our-scripts';
import type { Answering } from './questions';
import type { Recorder } from './recorder';

/** What the watcher does for the questions of one thread. */
export function answersFor(recorder: Recorder, rewriting: Rewriting, followRestarts: () => void): Answering {
  const { counters, coverage } = recorder;
  const cover = async (url: string): Promise<undefined> => {
    await Promise.all([coverage.start(), counters.addWithout(url)]);
  };
  return {
    useCounters: () => coverage.cancel(),
    // A tool's report would show the branches and the offsets of the counters.
    rewrite: async (url, text) => {
      const entry = coverage.hasTool ? undefined : await rewriting.entryFor(text);
      // The built-in loader writes such a module to import a CommonJS one.
      if (entry && isOurScript(headOf(entry.entry).sourceUrl ?? '')) return void (await counters.addWithout(url));
      return entry ? { ...(await counters.add(url, entry)), reads: recorder.reads } : cover(url);
    },
    cover,
    firstFunction: (text) => rewriting.firstFunction(text),
    toolStarts: () => coverage.lend(),
    toolStops: () => recorder.readBeforeCoverageStops(),
    toolHasStopped: () => coverage.takeBack(),
    toolTook: (taken) => coverage.add(taken),
    toolWrote: (folder) => coverage.readFiles(folder),
    serves: (requests) => void (recorder.requests = requests),
    restart: () => {
      followRestarts();
      return recorder.settled();
    },
    traceStarts: () => recorder.lendSampler(),
    traceHasEnded: () => recorder.takeSamplerBack(),
  };
}
