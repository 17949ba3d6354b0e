import picomatch from 'picomatch';
import { shortPath } from './paths';
import type { Profile } from './profile';
import { siteRows } from './rows';

export const BUDGET_FIGURES = ['bytes', 'externalBytes', 'calledBytes', 'objects', 'count'] as const;

export interface RunBudget {
  /** A file, folder or glob, from the folder in which the run started. Without one, the whole run counts. */
  path?: string;
  figure: (typeof BUDGET_FIGURES)[number];
  /** The levels are for one HTTP request, not for the whole run. */
  per?: 'request';
  /** A figure must exceed a level to trigger it. */
  warn?: number;
  fail?: number;
}

export interface BudgetResult extends RunBudget {
  actual: number;
  /** The bytes outside the heap, if any, shown beside a `bytes` figure. Only an `externalBytes` budget limits them. */
  externalBytes?: number;
  /**
   * `unmatched`: no file that ran fits `path`. `unmeasured`: the run served no request, or lacks the figure. Either way
   * the budget guards nothing, so it fails too.
   */
  status: 'ok' | 'warn' | 'fail' | 'unmatched' | 'unmeasured';
}

export function checkBudgets(profile: Profile, budgets: readonly RunBudget[]): BudgetResult[] {
  const rows = siteRows(profile);
  return budgets.map((budget) => {
    const glob = budget.path?.replace(/^\.\/|\/$/g, '');
    const isInside = glob === undefined ? undefined : picomatch([glob, `${glob}/**`], { dot: true });
    const matches = (file: string): boolean => isInside?.(shortPath(profile.run.cwd, file)) ?? true;
    const files = new Set(profile.files.map(({ path }) => path).filter(matches));
    const own = rows.filter(({ file }) => files.has(file));
    const parts = budget.per ? (profile.run.requests ?? 0) : 1;
    const sum = (figure: RunBudget['figure']): number => own.reduce((all, row) => all + (row[figure] ?? 0), 0) / parts;
    // A test runner's own files have the figure even where the user's do not.
    const isUnknown = own.some(
      (row) => row[budget.figure] === undefined && (row.package === null || !profile.run.external),
    );
    if (parts === 0 || isUnknown) return { ...budget, actual: 0, status: 'unmeasured' };
    const [actual, externalBytes] = [sum(budget.figure), budget.figure === 'bytes' ? sum('externalBytes') : 0];
    const level = actual > (budget.fail ?? Infinity) ? 'fail' : actual > (budget.warn ?? Infinity) ? 'warn' : 'ok';
    const status = files.size === 0 && budget.path !== undefined ? 'unmatched' : level;
    return { ...budget, actual, ...(externalBytes > 0 && { externalBytes }), status };
  });
}

export function isOverBudget(results: readonly BudgetResult[]): boolean {
  return results.some(({ status }) => status !== 'ok' && status !== 'warn');
}

export function isInBytes(figure: RunBudget['figure']): boolean {
  return figure !== 'objects' && figure !== 'count';
}
