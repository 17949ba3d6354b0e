import picomatch from 'picomatch';
import { shortPath } from './paths';
import type { Profile } from './profile';
import { siteRows } from './rows';

export interface RunBudget {
  /** A file, folder or glob, from the folder in which the run started. Without one, the whole run counts. */
  path?: string;
  figure: 'bytes' | 'objects' | 'count';
  /** A level is reached by a figure that is over it. */
  warn?: number;
  fail?: number;
}

export interface BudgetResult extends RunBudget {
  actual: number;
  /** `unmatched`: no file that ran fits `path`, so the budget guards nothing. That fails too. */
  status: 'ok' | 'warn' | 'fail' | 'unmatched';
}

export function checkBudgets(profile: Profile, budgets: readonly RunBudget[]): BudgetResult[] {
  const rows = siteRows(profile);
  return budgets.map((budget) => {
    const glob = budget.path?.replace(/^\.\/|\/$/g, '');
    const isInside = glob === undefined ? undefined : picomatch([glob, `${glob}/**`], { dot: true });
    const matches = (file: string): boolean => isInside?.(shortPath(profile.run.cwd, file)) ?? true;
    const files = new Set(profile.files.map(({ path }) => path).filter(matches));
    const actual = rows.reduce((sum, row) => sum + (files.has(row.file) ? row[budget.figure] : 0), 0);
    const level = actual > (budget.fail ?? Infinity) ? 'fail' : actual > (budget.warn ?? Infinity) ? 'warn' : 'ok';
    return { ...budget, actual, status: files.size === 0 && budget.path !== undefined ? 'unmatched' : level };
  });
}

export function isOverBudget(results: readonly BudgetResult[]): boolean {
  return results.some(({ status }) => status === 'fail' || status === 'unmatched');
}
