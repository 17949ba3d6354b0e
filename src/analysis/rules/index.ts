import { RULE_NAMES } from './names';
import type { Rule } from './rule';

/** In the order in which they are tried. */
export const RULES: readonly Rule[] = RULE_NAMES.map(
  // Loading by name spares a list of imports. esbuild bundles every file that this pattern can match.
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  (name) => (require(`./${name}.ts`) as { rule: Rule }).rule,
);
