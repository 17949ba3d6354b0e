// For a reader who sees a finding in a code scanning service, with neither the editor nor the docs at hand.
import type { RuleName } from '../../analysis/rules/names';

/** Both are Markdown, with nothing but code spans. */
export interface RuleHelp {
  cost: string;
  remedy: string;
}

const HOIST = 'Build it once, in a `const` outside the hot code.';

export const RULE_HELP: Record<RuleName, RuleHelp> = {
  'constant-array': {
    cost: 'Each evaluation makes a new array with the same elements, unless V8 optimizes it away.',
    remedy: `${HOIST} That is safe where nothing changes the array.`,
  },
  'constant-object': {
    cost: 'Each evaluation makes a new object with the same properties, unless V8 optimizes it away.',
    remedy: `${HOIST} That is safe where nothing changes the object.`,
  },
  'constant-collection': {
    cost: 'Each evaluation makes a new hash table and inserts every entry.',
    remedy: `${HOIST} That is safe where nothing adds or deletes entries.`,
  },
  'constant-regex': {
    cost: 'Each evaluation makes a new regex object, and `new RegExp` also has to look its pattern up or compile it.',
    remedy: `${HOIST} With the flag \`g\` or \`y\`, mind that a shared regex keeps its \`lastIndex\`.`,
  },
  'constant-string': {
    cost: 'A call such as `repeat`, `split` or `JSON.parse` builds the same result each time.',
    remedy: 'Keep the result in a `const` outside the hot code.',
  },
  'costly-constructor': {
    cost: 'Setting such an object up often costs more than using it.',
    remedy: 'Build it on first use, and keep it.',
  },
  'loop-invariant': {
    cost: 'It depends only on variables that the loop leaves alone, so each turn makes an equal copy.',
    remedy: 'Move it above the loop.',
  },
  'likely-constant': {
    cost: 'It is made of imports, or of an object that other code can reach, so only its author knows whether it changes.',
    remedy: 'If its parts never change, build it once outside the hot code.',
  },
  'cache-by-key': {
    cost: 'It is dropped after one use, though the same arguments may come again.',
    remedy: 'If there are few different arguments, keep one object for each in a `Map`.',
  },
  'accumulator-copy': {
    cost: 'Each turn copies all that was gathered before it, so the work is quadratic.',
    remedy: 'Add to the accumulator in place. For buffers, gather the chunks and call `Buffer.concat` once.',
  },
  'locale-method': {
    cost: 'With options or a list of locales, `localeCompare` and `toLocaleString` set up a new collator or formatter.',
    remedy: 'Keep one `Intl` object, and call its `compare` or `format`.',
  },
  'constant-schema': {
    cost: 'Building a schema makes many objects, often more than checking a value with it.',
    remedy: `${HOIST} Then only check data with it there.`,
  },
  'array-chain': {
    cost: 'Each step makes an array that only the next step reads.',
    remedy: 'Do the steps in one loop.',
  },
  'split-join': {
    cost: 'It makes an array, and a string for each piece.',
    remedy: 'Use `replaceAll`, and mind that `$` has a meaning in its replacement.',
  },
  'match-as-test': {
    cost: '`match` and `exec` build a result that is never read.',
    remedy: "Call the regex's `test`.",
  },
  'split-for-one': {
    cost: '`split` makes an array and every other piece too.',
    remedy: 'Take only that piece, with `indexOf` and `slice` or with a limit for `split`.',
  },
  'filter-for-one': {
    cost: '`filter` visits every element and builds an array of all matches.',
    remedy: 'Use `some` or `find`.',
  },
  'map-flat': {
    cost: '`map` builds an array that `flat` reads once.',
    remedy: 'Push the elements in one loop.',
  },
  'entries-to-iterate': {
    cost: '`Object.entries` makes an array for each property, and one that holds them all.',
    remedy: 'Walk the keys, and read each value from the object.',
  },
  'early-value': {
    cost: 'Calls that take another path pay for it too.',
    remedy: 'Move it into the branch that uses it, or below the early `return`.',
  },
  'constant-function': {
    cost: 'Each evaluation makes a new function object that does the same.',
    remedy: 'Move the function to the top of the file.',
  },
  'constant-prop': {
    cost: 'Each render makes a new object, which also counts as a changed prop.',
    remedy: 'Build it once, in a `const` outside the component.',
  },
  'constant-call': {
    cost: 'The functions that it calls allocate much each time.',
    remedy: 'If the call has no side effect and its result can be shared, make it once and keep the result.',
  },
  'hot-spread': {
    cost: 'Each evaluation copies every element or property.',
    remedy: 'Pass the original on, or change it in place where nothing else holds it.',
  },
  'hot-closure': {
    cost: 'Captured variables live on the heap, even in calls that never reach the closure.',
    remedy: 'Use a loop, or a function that takes those variables as arguments.',
  },
  'scratch-object': {
    cost: 'It does not escape, but V8 has not removed it.',
    remedy: 'Use local variables in its place, or reuse one object.',
  },
  'growing-array': {
    cost: 'Each time the array outgrows its storage, V8 copies it to a larger one.',
    remedy: 'Make the array at its length, and assign by index.',
  },
  'shrinking-copy': {
    cost: 'Each step makes a new value for what is left.',
    remedy: 'Move an index, or shorten the array in place.',
  },
  'repeated-join': {
    cost: 'Each `+=` makes a new string, or a node that joins two.',
    remedy: 'Add longer pieces, such as a `slice` of the source.',
  },
  'error-stack': {
    cost: 'Each new error records the call stack.',
    remedy: 'For an outcome that is expected, return a value.',
  },
};
