// This file imports nothing, so that the extension, the command line and the config can use it without the parser.

/** The build adds the name of each new file in this folder. An expression is reported by the first rule that matches it. */
export const RULE_NAMES = [
  'constant-schema',
  'constant-prop',
  'locale-method',
  'constant-string',
  'constant-array',
  'constant-object',
  'constant-collection',
  'constant-regex',
  'costly-constructor',
  'accumulator-copy',
  'likely-constant',
  'loop-invariant',
  'cache-by-key',
  'match-as-test',
  'split-for-one',
  'filter-for-one',
  'map-flat',
  'entries-to-iterate',
  'early-value',
  'constant-function',
  'hot-closure',
  'constant-call',
  'split-join',
  'array-chain',
  'hot-spread',
  'error-stack',
  'scratch-object',
  'growing-array',
  'shrinking-copy',
  'repeated-join',
] as const;

export type RuleName = (typeof RULE_NAMES)[number];

export const SCOPES = ['loops', 'functions'] as const;
export const SEVERITIES = ['hint', 'info', 'warning'] as const;
export const FREEZE_MODES = ['auto', 'always', 'never'] as const;
