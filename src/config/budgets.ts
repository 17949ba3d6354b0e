import * as z from 'zod/mini';
import { BUDGET_FIGURES, isInBytes, type RunBudget } from '../report/budgets';
import { ConfigError, findConfig } from './config-file';

const SIZE = /^(\d+(?:\.\d+)?) ?([kKMG]i?)?B$/;
const UNITS: Record<string, number> = {
  k: 1e3,
  K: 1e3,
  M: 1e6,
  G: 1e9,
  ki: 2 ** 10,
  Ki: 2 ** 10,
  Mi: 2 ** 20,
  Gi: 2 ** 30,
};

const level = z.optional(z.union([z.number().check(z.gte(0)), z.string().check(z.regex(SIZE))]));
const schema = z.array(
  z.strictObject({
    path: z.optional(z.string().check(z.minLength(1))),
    figure: z._default(z.enum(BUDGET_FIGURES), 'bytes'),
    per: z.optional(z.literal('request')),
    warn: level,
    fail: level,
  }),
);

const EXAMPLE =
  'Write a list such as [{ "path": "src/parser", "figure": "bytes", "warn": "80 MB", "fail": "100 MB" }].';

/** The budgets in the nearest config at or above `folder`. */
export function findBudgets(folder: string): RunBudget[] {
  const config = findConfig(folder);
  if (!config) return [];
  const refuse = (place: PropertyKey[], problem: string): never => {
    throw new ConfigError(config.path, `"${['budgets', ...place].join('.')}" ${problem}. ${EXAMPLE}`);
  };
  const parsed = schema.safeParse(config.data.budgets ?? []);
  if (!parsed.success) {
    const issue = parsed.error.issues[0];
    return refuse(
      issue?.path ?? [],
      issue?.code === 'unrecognized_keys' ? `has no key "${issue.keys[0]}"` : 'has a wrong value',
    );
  }
  return parsed.data.map((budget, at) => {
    const [warn, fail] = [budget.warn, budget.fail].map((value) => {
      if (typeof value !== 'string') return value;
      const [, amount, unit = ''] = SIZE.exec(value) ?? [];
      return isInBytes(budget.figure)
        ? Number(amount) * (UNITS[unit] ?? 1)
        : refuse([at], `counts ${budget.figure}, so it takes plain numbers`);
    });
    if (warn === undefined && fail === undefined) refuse([at], 'has neither "warn" nor "fail"');
    if (warn !== undefined && fail !== undefined && warn > fail) refuse([at], 'would fail before it warns');
    return { ...budget, warn, fail };
  });
}
