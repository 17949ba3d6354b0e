import * as z from 'zod/mini';
import { FREEZE_MODES, RULE_NAMES, SCOPES, SEVERITIES } from '../analysis/rules/names';
import { parsePercentage } from '../report/units';
import { ConfigError } from './config-file';

const schema = z.partial(
  z.strictObject({
    scope: z.enum(SCOPES),
    freeze: z.enum(FREEZE_MODES),
    minSeverity: z.enum(SEVERITIES),
    minShare: z
      .pipe(z.string(), z.transform(parsePercentage))
      .check(z.refine((share) => share !== undefined && share <= 1)),
    projectTools: z.boolean(),
    disabledRules: z.array(z.enum(RULE_NAMES)),
    ignore: z.array(z.string()),
  }),
);

export type LintSettings = z.infer<typeof schema>;

const EXPECTED: Record<keyof LintSettings, string> = {
  scope: `one of ${SCOPES.join(', ')}`,
  freeze: `one of ${FREEZE_MODES.join(', ')}`,
  minSeverity: `one of ${SEVERITIES.join(', ')}`,
  minShare: 'a percentage of up to 100, such as "1%"',
  projectTools: 'true or false',
  disabledRules: `a list of rule names (${RULE_NAMES.join(', ')})`,
  ignore: 'a list of patterns as in .gitignore, such as ["dist/", "*.generated.ts"]',
};

/** Checks the value of the key `key` in `file`. */
export function parseLintSettings(value: unknown, file: string, key = 'lint'): LintSettings {
  const result = schema.safeParse(value === undefined ? {} : value, { reportInput: true });
  if (result.success) return result.data;
  const issue = result.error.issues[0]!;
  const keys = Object.keys(EXPECTED).join(', ');
  if (issue.code === 'unrecognized_keys')
    throw new ConfigError(file, `"${key}" has no key ${JSON.stringify(issue.keys[0])}. Its keys are ${keys}.`);
  const name = issue.path[0] as keyof LintSettings | undefined;
  if (!name) throw new ConfigError(file, `"${key}" must be an object with the keys ${keys}.`);
  const given = JSON.stringify(issue.path.length > 1 ? issue.input : (value as LintSettings)[name])?.slice(0, 80);
  throw new ConfigError(file, `"${key}.${name}" cannot take ${given}. It must be ${EXPECTED[name]}.`);
}
