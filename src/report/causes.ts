// For each cause that a profile can name: what allocates, and what to write instead. `%` stands for the site's names.
// A built-in is named as `.method`, `Global.method`, `global` or `new:Global`, and may be followed by `/` and the
// class that it made.

const NEEDED = 'The only remedy is to do it less often.';

const SYNTAX = {
  closure:
    'This closure captures %, so a new function is allocated each time. ' +
    'Pass what it needs as an argument and declare it once, or use a plain loop.',
  function:
    'This function uses nothing from the current call, but is allocated again each time. ' +
    'Declare it once, in an outer scope.',
  class: 'This class and all its methods are allocated again each time. Define it once, in an outer scope.',
  context:
    'An inner function uses %, so V8 allocates an object for the captured variables each time their scope is ' +
    'entered. Move the inner function out, and pass it what it needs.',
  'object-spread':
    'The spread copies every property into a new object. ' +
    'Change the object in place if nothing else holds it, or name the properties that are needed.',
  'array-spread':
    'The spread copies every element into a new array. Use the original if it is not changed, or add to it in place.',
  'spread-arguments': 'Spread arguments are first collected in a new array. Pass the array itself.',
  'rest-parameter': 'The rest parameter is a new array on each call. Name the parameters if there are only a few.',
  rest: 'A rest element copies the remaining items into a new array or object. Read what is needed from the original.',
  destructuring:
    'Destructuring an array makes an iterator, and a result object for each element. Read the elements by index.',
  'for-of':
    'The loop makes an iterator, and a result object for each iteration, and V8 did not optimize them away. ' +
    'An indexed loop over an array makes neither.',
  'for-of-pairs':
    'The loop makes a `[key, value]` pair and a result object for each iteration. ' +
    '`forEach` on a Map, or an indexed loop, makes neither.',
  'for-in':
    '`for…in` builds a list of the keys each time if the object has many keys, or they change. ' +
    'A Map needs no such list.',
  await:
    'Each `await` makes a promise, and callbacks that resume the function. ' +
    'Await only promises, or await many values at once.',
  async:
    'Each call of an async function makes a promise, and an object that holds its state. ' +
    'Handle the common case in a synchronous function.',
  yield: 'Each `yield` makes a `{ value, done }` object. Yield larger pieces, or take a callback.',
  append:
    'Each `+=` makes a string that links the old text to the new piece. ' +
    'Append fewer, longer pieces, such as one slice for a run of characters.',
  key:
    'A key that was built by concatenation is copied into one string for the lookup. ' +
    'Reuse the key instead of building it again, or use a Map.',
  'keyed-store':
    'The object or array grows as keys are added, and V8 copies its contents to a larger block each time it is ' +
    'full. Create an array at its final length, and use a Map for many keys.',
  'keyed-store/(properties)':
    'The object gets its properties one key at a time, and V8 copies them to a larger block each time it is full. ' +
    'If the keys are known, write them in one literal. For many keys, use a Map.',
  'new-property':
    'The property is added after the object was made, so V8 allocates extra storage for it. ' +
    'Set all properties in the literal or the constructor.',
  delete: '`delete` turns the object into a hash table. Set the property to `undefined`, or use a Map.',
  jsx: 'JSX makes an element and its props on each render. Keep what never changes in a constant, and render less often.',
  external:
    'The contents of this buffer or typed array are allocated outside the heap. ' +
    'Reuse one, or take a view with `subarray` where no copy is needed.',
  'external-concat':
    '`Buffer.concat` copies all its parts into new memory outside the heap. ' +
    'Collect the parts in an array, and join them once.',
  intl: 'Each call builds a %, which is slow. Build one and keep it.',
};

/** The samples' sizes fit more than one cause. */
export const UNSURE = new Map(
  Object.entries({
    sum:
      'This `+` allocates a number if the result is not a small integer, or a string if an operand is a string. ' +
      'A `Float64Array` stores numbers without allocating.',
    field:
      'Setting this field allocates a number if the value is not a small integer, or more storage if the object ' +
      'has no room for the field. Set every field in the constructor, always to the same type.',
  }),
);

const BUILTINS = {
  'intl.localeCompare':
    'With options, each call of `localeCompare` builds a collator. Keep one `Intl.Collator`, and call its `compare`.',
  'intl.toLocaleString':
    'With options, each call of `toLocaleString` builds a formatter. ' +
    'Keep one `Intl.NumberFormat` or `Intl.DateTimeFormat`, and call its `format`.',
  'intl.toLocaleDateString intl.toLocaleTimeString':
    'With options, each call of % builds a date formatter. Keep one `Intl.DateTimeFormat`, and call its `format`.',
  '.map .flatMap .flat': '% makes a new array each time. If the array is only read once, use a loop instead.',
  '.filter':
    '`filter` makes a new array, and copies it as it grows. ' +
    '`some` tests for a match and `find` gives the first, with no array.',
  '.toSorted .toReversed .toSpliced': '% copies the whole array. Change the array in place if nothing else holds it.',
  '.sort':
    '`sort` copies the array to work on it. Sort once, or use one pass where only the least or greatest is needed.',
  '.splice': '`splice` makes an array of what it removes. To remove from the end, use `pop` or set `length`.',
  '.concat': '`concat` copies both sides into a new value. Add to an array in place with `push`.',
  '.slice/Array':
    '`slice` copies the elements into a new array. Use the original if it is not changed, or pass a start and an end.',
  '.slice .substring .substr .subarray':
    '% makes a new value for the part that it takes. ' +
    'Pass a start and an end instead, or test in place with `startsWith`.',
  'Array.from Array.of Array new:Array':
    'This makes a new array each time. If it is not needed after the call, reuse one array and refill it.',
  'Object.entries':
    '`Object.entries` makes a `[key, value]` pair for each property. ' +
    'Loop over `Object.keys`, and read each value by its key.',
  'Object.keys Object.values Object.getOwnPropertyNames Object.getOwnPropertySymbols Reflect.ownKeys':
    '% makes a new array each time. Keep the array if the object does not change; for a small object, `for…in` ' +
    'makes none. To test for one key, use `Object.hasOwn`.',
  '.split':
    '`split` makes an array, and a string for each piece. For one piece, `indexOf` and `slice` make only that piece.',
  '.exec .match .matchAll':
    '% makes an array, and a string for each group. If you only need to know whether it matches, `test` makes neither.',
  '.replace .replaceAll':
    '% builds a new string from pieces. Replace in one pass, and skip text that has nothing to replace.',
  '.join': '`join` builds a new string, with a buffer for its parts. Join once, at the end.',
  '.trim .trimStart .trimEnd .repeat .padStart .padEnd .toLowerCase .toUpperCase .normalize':
    '% makes a new string. Keep the result if the same text comes again.',
  '.toFixed .toPrecision .toExponential .toString String .toISOString .format .toLocaleString .toLocaleDateString .toLocaleTimeString':
    '% converts a value to a new string. Do it only where the text is used.',
  'String.fromCharCode String.fromCodePoint':
    '% makes a string for each call. Take a run of characters with one `slice`.',
  'encodeURIComponent decodeURIComponent encodeURI decodeURI':
    '% makes a new string. Skip text that has nothing to change.',
  'JSON.stringify': '`JSON.stringify` builds the whole text in pieces. Keep the text if the value has not changed.',
  'JSON.parse structuredClone':
    '% builds a new copy of every object and string in the value. Do it once, or copy only the part that will change.',
  '.get .has .charAt .charCodeAt .codePointAt .startsWith .endsWith .indexOf .includes .test .search .lastIndexOf':
    'V8 keeps a concatenated string as separate pieces, and copies them into one string when % first reads it. ' +
    'Read the pieces before they are joined, or join them only once.',
  '.formatToParts .resolvedOptions Object.getOwnPropertyDescriptor':
    '% returns new objects each time. Keep the result if it does not change.',
  'Object.create Object.fromEntries Object.groupBy new:Object':
    '% makes a new object, often as a hash table. For many or changing keys, keep one Map.',
  'Object.assign Object.defineProperty Object.setPrototypeOf':
    '% changes the shape of an object, so V8 allocates new storage for its properties. ' +
    'Create the object with all its properties at once.',
  '.bind': '`bind` makes a new function each time. Bind once, and keep the result.',
  'Symbol BigInt': `% makes a new value on the heap. ${NEEDED}`,
  'RegExp new:RegExp': 'A regex is built from text each time. Build it once, or cache it by its pattern.',
  '.then .catch .finally Promise.resolve Promise.reject new:Promise':
    'This makes a promise, and the callbacks that settle it. Return a plain value where the result is already there.',
  'Promise.all Promise.allSettled Promise.race Promise.any':
    '% makes a promise and callbacks for each element. Pass it only the values that are promises.',
  '.push .unshift':
    'The array grows, and V8 copies its elements to a larger block each time it is full; the first `push` alone ' +
    'reserves 17 slots. If the length is known, make the array at that length.',
  '.pop .shift .delete .clear':
    'V8 allocates new storage for the collection as it shrinks. ' +
    'Instead of removing items, keep the index of the next one to process.',
  '.set .add':
    'The collection grows, and V8 copies its hash table each time it is full. ' +
    'Keep one collection for longer, or use an array for a few items.',
  '.keys .values .entries .next':
    '% makes an iterator, or a result object for each iteration. `forEach` or an indexed loop makes neither.',
  'new:Map new:Set new:WeakMap new:WeakSet':
    'Each new % comes with a hash table of its own. If its contents never change, build it once. ' +
    'Otherwise create it only when it is needed.',
  'new:Date': 'Each `Date` is a large object. Keep times as numbers, with `Date.now()`.',
  'new:Error new:TypeError new:RangeError new:SyntaxError':
    'Each error captures a stack trace. For an outcome that is expected, return a value instead.',
};

export const CAUSES = new Map([
  ...Object.entries(SYNTAX),
  ...Object.entries(BUILTINS).flatMap(([keys, text]) => keys.split(' ').map((key) => [key, text] as const)),
]);

/** For a site that names no cause, by its kind and class or else by its kind alone. `%` stands for its class. */
export const BY_KIND = new Map(
  Object.entries({
    object:
      'This literal makes a new object each time. If the object is short-lived, use plain variables or reuse one.',
    array: 'This literal makes a new array each time. If the array is short-lived, use plain variables or reuse one.',
    regex: 'A regex literal makes a new object each time it is reached. Keep it in a constant.',
    function: 'This function is allocated again each time. Declare it once, in an outer scope.',
    string: 'Each concatenation makes a new string. Build the text only where it is used.',
    new:
      'Each `new` makes one more %. ' +
      'If it is short-lived, reuse one instance; if the program needs to keep it, there is no remedy.',
    call: 'This call of a built-in makes a new % each time. Keep its result if that does not change.',
    number:
      'V8 allocates a fractional number or a large integer on the heap when it is stored or passed on. ' +
      'Small integers, and numbers in a `Float64Array`, need no allocation.',
    'number BigInt': 'Each BigInt result is a new value on the heap. Use plain numbers where they are large enough.',
    context: SYNTAX.context.replace('%', 'variables of this scope'),
    iterator: SYNTAX['for-of'].replace('The loop', 'Iterating'),
    'iterator Generator':
      'Each call of a generator makes an object that holds its state. A plain function with a callback makes none.',
    promise: SYNTAX.await,
    growth: SYNTAX['keyed-store'],
    'hidden String': 'Each concatenation makes a new string. Build the text only where it is used.',
    'hidden Arguments': '`arguments` is a new object on each call. Name the parameters.',
    'hidden Function': 'The function is made once, as its file loads. There is nothing to fix.',
  }),
);
