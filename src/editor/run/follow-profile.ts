import { setTimeout as sleep } from 'node:timers/promises';
import type { RunSummary } from '../worker/protocol';
import type { Launched } from './runner';

const POLL_MS = 200;
/** The command line outlives a closed terminal for as long as it takes to save the profile. */
const AFTER_HANGUP_MS = 5000;

/** Calls `show` for each profile that the run writes, and resolves to the last. */
export async function followProfile(
  { files, ended }: Launched,
  show: () => Promise<RunSummary>,
): Promise<RunSummary | undefined> {
  let summary: RunSummary | undefined;
  let shown: number | undefined;
  const showLatest = async (): Promise<void> => {
    const revision = await files.revision();
    if (revision === shown) return;
    shown = revision;
    summary = await show();
  };
  const hasEnded = ended.then(() => true);
  // Keep watching a running program even if one checkpoint cannot be read.
  while (!(await Promise.race([hasEnded, sleep(POLL_MS, false)])))
    await showLatest().catch(() => (summary = undefined));
  if (!summary) shown = undefined;
  await showLatest();

  const patience = performance.now() + ((await ended) ? 0 : AFTER_HANGUP_MS);
  while ((!summary || summary.run.state === 'running') && performance.now() < patience && !(await files.failure())) {
    await sleep(POLL_MS);
    await showLatest();
  }
  return summary;
}
