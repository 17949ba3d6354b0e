// Apart from the rules themselves, so that a front can name them without loading the parser.

export const RULE_SUMMARIES = {
  'constant-array': 'A constant array is built again and again.',
  'constant-object': 'A constant object is built again and again.',
  'constant-collection': 'A constant Set or Map is built again and again.',
  'constant-regex': 'A regex with a constant pattern is built again and again.',
  'constant-string': 'The same work on constant strings is done again and again.',
  'costly-constructor': 'An Intl object, TextEncoder or TextDecoder with constant options is built again and again.',
  'loop-invariant': 'A value that does not change within a loop is built on each turn.',
  'likely-constant': 'A value that looks constant, but cannot be proved so, is built again and again.',
  'cache-by-key': 'A regex or formatter is built from variables again and again.',
  'accumulator-copy': 'An accumulator is copied on each turn.',
  'array-chain': 'A chain of array methods makes heavy intermediate arrays.',
  'split-join': 'A heavy split and join stands for a replace.',
};

export type RuleName = keyof typeof RULE_SUMMARIES;

export const RULE_NAMES = Object.keys(RULE_SUMMARIES) as RuleName[];
export const SCOPES = ['loops', 'functions'] as const;
export const SEVERITIES = ['hint', 'info', 'warning'] as const;
export const FREEZE_MODES = ['auto', 'always', 'never'] as const;
