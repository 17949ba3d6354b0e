// Sets up the counters on a thread of the program.
import { LoadFrames } from '../disguise/load-frames';
import { disguiseDomExceptions, mendMessage } from '../disguise/messages';
import { disguiseCallSites } from '../disguise/node-positions';
import { disguiseStacks } from '../disguise/stacks';
import { disguiseSources } from '../disguise/to-string';
import { disguiseUncaught } from '../disguise/uncaught';
import type { Internals } from '../internals';
import { dictionary } from '../intrinsics';
import { isOurScript } from '../our-scripts';
import type { Ask } from '../questions';
import * as externalProbes from './external-probes';
import { declareCells, runtime } from './globals';
import { keepScripts, releaseScripts } from './keep-scripts';
import { findTranslators, hookCompile, hookTranslators, type Loading } from './module-hooks';
import * as probes from './probes';
import type { RewrittenScripts } from './rewritten-scripts';
import { hookVm } from './vm-hooks';

/** Returns false, with no module hooked, on a Node whose internals are not as expected. */
export function startCounting(ask: Ask, scripts: RewrittenScripts, internals: Internals): boolean {
  const frames = new LoadFrames();
  const translators = findTranslators(internals);
  if (!translators || !disguiseStacks(scripts, frames, internals)) return false;
  disguiseSources();
  disguiseCallSites(scripts, internals);
  disguiseDomExceptions(scripts, internals);
  disguiseUncaught(scripts, internals);
  const caught = (error: unknown): void => mendMessage(error, scripts);
  Object.assign(runtime(), probes, externalProbes, { caught }, keepScripts());

  const loading = loadingFor(ask, scripts);
  hookCompile(loading, frames, internals);
  hookTranslators(loading, translators);
  hookVm((name, text) => (loading.cover(name), text));
  return true;
}

function loadingFor(ask: Ask, scripts: RewrittenScripts): Loading {
  const isCovered = dictionary<boolean>();
  return {
    rewrite(name, text) {
      const rewritten = isOurScript(name) ? undefined : ask('rewrite', name, text);
      isCovered[name] = false;
      if (!rewritten) return text;
      declareCells(rewritten.name, rewritten.cells);
      releaseScripts(rewritten.reads);
      return scripts.add(name, rewritten.text);
    },
    cover(name) {
      if (!isCovered[name]) ask('cover', name);
      isCovered[name] = true;
    },
  };
}
