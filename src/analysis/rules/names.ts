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
  'locale-method': 'A locale method builds an Intl object on each call.',
  'constant-schema': 'A schema or validator is built again and again.',
  'array-chain': 'A chain of array methods makes heavy intermediate arrays.',
  'split-join': 'A heavy split and join stands for a replace.',
  'match-as-test': 'A match is made only to test for it.',
  'split-for-one': 'A text is split to take one piece.',
  'filter-for-one': 'An array is filtered only to find one element.',
  'map-flat': 'An array is mapped only to be flattened.',
  'entries-to-iterate': "An object's entries or keys are listed only to walk them.",
  'early-value': 'A value is built before the one path that uses it.',
  'constant-function': 'A function that captures nothing is made again and again.',
  'constant-prop': 'A constant JSX prop is built on each render.',
  'constant-call': 'A costly call has the same arguments each time.',
  'hot-spread': 'A spread copies much.',
  'hot-closure': 'A closure, or the scope that it captures, is made again and again.',
  'scratch-object': 'A heavy object is dropped soon after it is made.',
  'growing-array': 'An array of known length grows step by step.',
  'shrinking-copy': 'An array or a text is copied each time it gets shorter.',
  'repeated-join': 'A string is built from many small pieces.',
  'error-stack': 'Many errors are made, each with a stack trace.',
};

export type RuleName = keyof typeof RULE_SUMMARIES;

export const RULE_NAMES = Object.keys(RULE_SUMMARIES) as RuleName[];
export const SCOPES = ['loops', 'functions'] as const;
export const SEVERITIES = ['hint', 'info', 'warning'] as const;
export const FREEZE_MODES = ['auto', 'always', 'never'] as const;
