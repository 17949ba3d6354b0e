// Runs every check on one package, before and after the fix.
import type { Checkout } from './checkout';
import { baselinesOf, type CheckName } from './checks';
import { orError } from './checks/baseline';
import { type Trial, trialsOf } from './damage';

export interface Demands {
  /** A check that covers no fixed file fails. */
  needsFixes: boolean;
  /** A check that does not notice damage to the fixed copy fails. */
  damage: boolean;
}

export interface Verdict {
  /** One fix can lead to another, so there may be more than a first look finds. */
  findings: number;
  fixed: number;
  summaries: Partial<Record<CheckName, string>>;
  trials: Trial[];
  /** What is wrong, by a word for the table. */
  failures: Map<string, string[]>;
}

export async function verdictOn(checkout: Checkout, { needsFixes, damage }: Demands): Promise<Verdict> {
  const verdict: Verdict = {
    findings: checkout.findings.length,
    fixed: 0,
    summaries: {},
    trials: [],
    failures: new Map(),
  };
  const fail = (title: string, reasons: string[]): void => {
    if (reasons.length > 0) verdict.failures.set(title, reasons);
  };
  if (!needsFixes && !checkout.findings.some(({ fixable }) => fixable)) return verdict;

  const baselines = await baselinesOf(checkout);
  verdict.fixed = checkout.fix();
  const changed = checkout.changedFiles();
  if (verdict.fixed === 0 || changed.length === 0)
    throw new Error(`${verdict.fixed} findings were fixed, and ${changed.length} files changed.`);
  verdict.findings = verdict.fixed + checkout.find().length;
  const again = checkout.fix();
  fail('fixes left', again > 0 ? [`A second --fix made ${again} more.`] : []);

  for (const [name, baseline] of baselines) {
    verdict.summaries[name] = baseline.summary;
    const differences = await orError(() => baseline.differences());
    fail(name, differences);
    if (needsFixes && !changed.some((file) => baseline.files?.includes(file) ?? true))
      fail(`${name} saw no fix`, ['None of the files that this check covers was fixed.']);
    if (damage) verdict.trials.push(...(await trialsOf(checkout, name, baseline, differences)));
  }
  const missed = verdict.trials.filter(({ noticed }) => noticed === undefined).map(({ title }) => title);
  fail('damage not noticed', missed);
  return verdict;
}
