import { trace, type Trace, type TraceOptions } from '../profiler/trace/trace';
import { InputError } from '../report/input-error';
import { formatWhole } from '../report/units';

/** A block passes if it stays strictly under each limit that is given. */
export interface Budget extends TraceOptions {
  objects?: number;
  bytes?: number;
}

export interface Verdict {
  pass: boolean;
  /** The failure message. For a pass, it is the message of the negated assertion. */
  message: () => string;
}

const FIGURES = ['objects', 'bytes'] as const;
const TABLE_ROWS = 20;
/** How far the estimate for a sampled block may be off. */
const SAMPLING_ERROR = 0.2;

/** The verdict is a promise if the block returns one. */
export function judge(block: unknown, budget: Budget): Verdict | Promise<Verdict> {
  checkBudget(budget);
  const traced = trace(block as () => unknown, budget) as Trace | Promise<Trace>;
  return 'then' in traced ? traced.then((later) => verdictOn(later, budget)) : verdictOn(traced, budget);
}

/** Calls `use` with the verdict, at once if there is one, so that a synchronous block fails synchronously. */
export function onVerdict(verdict: Verdict | Promise<Verdict>, use: (verdict: Verdict) => void): void | Promise<void> {
  return 'then' in verdict ? verdict.then(use) : use(verdict);
}

function checkBudget(budget: unknown): void {
  const entries = typeof budget === 'object' && budget !== null ? Object.entries(budget) : [];
  const limits = entries.filter(([name, value]) => name !== 'warmup' && value !== undefined);
  const isLimit = ([name, value]: [string, unknown]): boolean =>
    (FIGURES as readonly string[]).includes(name) && typeof value === 'number' && value >= 0;
  if (limits.length === 0 || !limits.every(isLimit)) {
    throw new InputError(
      `A budget gives objects, bytes or both, as in { objects: 6 }. Received: ${JSON.stringify(budget)}`,
    );
  }
}

function verdictOn(traced: Trace, budget: Budget): Verdict {
  const limits = FIGURES.flatMap((figure) =>
    budget[figure] === undefined ? [] : [{ figure, limit: budget[figure], actual: traced[figure] }],
  );
  const pass = limits.every(({ actual, limit }) => actual < limit);
  const wanted = limits.map(({ figure, limit }) => `${formatWhole(limit)} ${figure}`).join(' and ');
  const found = limits
    .map(({ figure, actual }) => `${traced.sampled ? '≈' : ''}${formatWhole(actual)} ${figure}`)
    .join(' and ');
  if (traced.sampled && limits.some(({ actual, limit }) => Math.abs(actual / limit - 1) < SAMPLING_ERROR)) {
    throw new InputError(
      `The block is too large to record exactly, and its estimate of ${found} is too near ${wanted} to tell. ` +
        'Measure a smaller block, or widen the budget.',
    );
  }
  const table = (): string =>
    traced
      .allocations()
      .aliasPaths()
      .groupBy('file', 'line', 'class')
      .sortBySize()
      .toText({ columns: ['file', 'line', 'class', 'objects', 'bytes'], limit: TABLE_ROWS });
  return {
    pass,
    message: () =>
      `Expected the block ${pass ? 'not ' : ''}to allocate under ${wanted}, but it allocated ${found}.\n\n${table()}`,
  };
}
