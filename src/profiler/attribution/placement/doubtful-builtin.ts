// Whether a call ran a built-in, where the program has a method of the same name. A fix that takes the program's method
// for the built-in breaks the program, so only samples can confirm the built-in.
import type { Bucket } from '../../agent/protocol';
import type { SiteModel } from '../model/emission';
import type { SiteBytes } from '../site-bytes';

/** Up to this many samples' worth of bytes may be strays, such as those from compiling the program's method. */
const STRAY_SAMPLES = 2.5;

export interface Sampling {
  interval: number;
  /** How often functions of this name ran, if V8 may have inlined them without logging it. */
  unloggedCalls?: (name: string) => number;
}

/** True also for a site that is in no doubt. `buckets` are the samples of the site's function. */
export function ranBuiltin(site: SiteModel, fit: SiteBytes | undefined, buckets: Bucket[], run: Sampling): boolean {
  if (!site.doubtful) return true;
  const bytes = [...(fit?.amounts.values() ?? [])].reduce((sum, amount) => sum + amount.bytes, 0);
  if (bytes <= STRAY_SAMPLES * run.interval) return false;
  // The samples of an inlined built-in and of an inlined method look alike, so those need the built-in's own frame.
  const name = site.emissions.find(({ via, inlined }) => via && inlined)?.via;
  const mayBeMethod = name !== undefined && (run.unloggedCalls?.(name) ?? 0) >= site.count;
  return !mayBeMethod || buckets.some(({ via }) => via === name);
}
