// The prior estimates that attribution uses before it looks at samples. Counts, V8's log and samples override them.
//
// A number is the objects expected per evaluation, unless its comment names a factor or a share, or starts with "That",
// which marks a probability. They were set with `npm run bench:accuracy`, on the libraries that are not held out. Only
// their rough ratios matter, and only where two lines of one stack frame may allocate objects of the same size.

export const ODDS = {
  /** How often a built-in allocates an object that only some calls need. `builtins.ts` picks a grade for each. */
  grade: { mostly: 0.85, often: 0.65, half: 0.45, sometimes: 0.25, seldom: 0.1, rarely: 0.015, hardlyEver: 0.002 },

  /** That optimized code makes an object which the interpreter always makes. */
  made: {
    /** The value does not escape. */
    removed: 0.03,
    /** V8 removes it in some cases, as where it passes through a loop or a branch. */
    unsure: 0.4,
  },

  inlining: {
    /** The share of a function's optimized time that went to code which V8 later replaced. */
    inEarlierCode: 0.3,
    /** The least share of its calls that a function runs in its own frame: those before its callers were optimized. */
    beforeOptimizing: 0.05,
    /** That V8 inlined a call that meets the optimizer's rules, when there is no log. */
    unlogged: 0.6,
    /** The same, in a function that TurboFan later compiled without inlining the call. */
    beforeTurboFan: 0.1,
    /** For an inlined function whose code is unknown, such as one of Node's own. */
    unknownCode: 0.1,
    /** That a call site also ran a built-in, when the log shows that it ran a function of the program. */
    alsoBuiltin: 0.01,
  },

  call: {
    /** Objects per call: `unknown` if the callee may be an unlisted built-in, `ofScript` if the program defines it. */
    unknown: 0.01,
    ofScript: 0.0002,
    /** That a built-in works without its frame, where the program has a method of the same name. */
    framelessNamesake: 0.2,
    /** That a slice of one character is not among the strings that V8 keeps. */
    newCharacter: 0.03,
    /** The weight of a `replace` that changed nothing, relative to one that did. */
    idleReplace: 0.002,
    /** That a call still compiles its function, in a block that has warmed up. */
    compilesWhenWarm: 0.001,
    /** That a spread in last place is collected in an array, and not passed on the stack. */
    lastSpread: 0.03,
    /** That a sloppy function's `arguments` has a second store, which maps the parameters. */
    mappedArguments: 0.3,
  },

  instance: {
    /** That `new` of an unknown constructor makes its object on that line, and not in a `super()`. */
    ofUnknownClass: 0.7,
    /** The same for a derived class without a constructor. */
    ofBareClass: 0.02,
    /** Other objects that a `super()` allocates. */
    inSuper: 0.05,
    /** That an instance has exactly the fields its constructor assigns; and if not, that it has a few more. */
    exactSize: 0.65,
    larger: 0.9,
    /** That `new Array(n)` makes the array apart from its store. Optimized code does where `n` is a constant. */
    arrayApart: { interpreted: 0.05, optimized: 0.3 },
  },

  literal: {
    /** That optimized code makes it without a memento. */
    optimizedSize: 0.9,
    /** That an object with a spread is as large as its parts, and does not start as an empty one. */
    spreadSize: 0.6,
    /** For a spread: the boxed numbers that it copies, and the chance that what grows is the property store. */
    spreadFractions: 0.3,
    spreadGrowth: 0.6,
    /** That a spread in first place needs more than the one copy. */
    firstSpread: 0.1,
    /** Other objects that a computed key allocates. */
    computedKey: 0.2,
    /** That a constant array is written to, and so gets a store of its own. */
    writtenConstant: 0.1,
    /** That the rest of an object, or of an array, outgrows its first store. */
    objectRest: 0.5,
    arrayRest: 0.8,
  },

  /** That an assignment finds the object full, so that its storage must grow. */
  growth: {
    /** V8 sizes an instance by its constructor's stores. */
    inConstructor: 0.002,
    ofInstance: 0.03,
    ofField: 0.05,
    ofUnknownObject: 0.15,
    /** A factor for a counter or a flag, as such a property usually exists already. */
    ofState: 0.3,
    /** Where the literal's properties say that there is room. */
    despiteRoom: 0.03,
    /** That a growing object turns into a dictionary. */
    toDictionary: 0.02,
    ofLength: 0.05,
    ofElement: 0.1,
    /** Where the index is fixed or wraps around, or the array was made with a length. */
    ofFixedElement: 0.002,
    /** That a `push` is the first onto an array that its function made empty. */
    ofEmpty: 0.7,
    /** For a key that is a string: a property store, a dictionary, and a flat copy of the key. */
    byKey: { store: 0.5, dictionary: 0.13, flatKey: 0.1 },
    /** For any other key. */
    sparse: 0.001,
    ofDelete: 0.3,
  },

  iteration: {
    /** That the iterator protocol allocates, by what is iterated over. */
    ofSpread: 0.3,
    ofCall: 0.3,
    ofDelegate: 0.1,
    /** That `for...in` has to list the keys anew. */
    ofKeys: 0.15,
    /** That a step allocates a [key, value] pair, in a loop that destructures it and in one that does not. */
    pairs: { destructured: 0.7, other: 0.02 },
    /** Other objects that a step allocates. */
    step: { joinedPair: 0.1, number: 0.1, string: 0.01 },
    /** That the sample lacks the built-in's frame. `optimized` is for optimized code that iterates over a non-array. */
    frameless: { iterator: 0.001, result: 0.002, optimized: 0.03 },
  },

  promise: {
    /** That an awaited value, or a yielded one, is no promise and is wrapped in one. */
    awaited: 0.4,
    yielded: 0.9,
    /** That an async function returns a promise, which queues a job. */
    returned: 0.5,
    /** That the objects for an `await` are allocated as one block, and the expected number of separate ones. */
    onePiece: 0.7,
    pieces: 0.1,
    /** That an async iterator wraps a plain one. */
    wrapsIterator: 0.5,
  },

  /** That a fraction is boxed. */
  box: {
    inRegisters: 0.002,
    passed: { interpreted: 0.02, optimized: 0.5 },
    storedIn: { field: 0.5, element: 0.2 },
    /** A factor for a property's odds of being a fraction, by what reads it. */
    readBy: { arithmetic: 1.5, other: 0.4 },
    byUpdate: 0.02,
    /** For values of unknown type: a class field, a destructured property, and an object that `-` converts. */
    classField: 0.1,
    destructured: 0.03,
    converted: 0.2,
    /** That arithmetic is on BigInts, with no literal to show it. */
    bigInt: 0.0005,
  },

  string: {
    /** That neither side of a join is empty. */
    join: 0.8,
    /** The lowest factor on `join` for a variable that starts as `''`. */
    joinToEmptied: 0.1,
    /** That a number, or an unknown value, is turned into a new string. */
    ofNumber: 0.3,
    ofUnknown: 0.08,
    /** That a concatenated key is flattened when a property is read with it. */
    flatKey: 0.02,
  },

  /** That a value is a string, and that it is a fraction. */
  value: {
    /** A probability of at least this is treated as certain. */
    likely: 0.9,
    unknown: { string: 0.3, double: 0.15 },
    /** Code that we do not see may also write a property or an element, or call a function. */
    unseen: { string: 0.003, double: 0.003 },
    /** That a number is a fraction or outgrows 32 bits, by how it came about. */
    double: { any: 0.2, rounded: 0.08, unsigned: 0.5, quotient: 0.8, product: 0.25, smallProduct: 0.03, power: 0.4 },
    /** Factors for a step of 1 or 2, which is mostly an index's. */
    step: { up: 0.2, down: 0.3 },
    /** A factor for a string on one side of `+`, where the other is a number. */
    stringBesideNumber: 0.03,
    /** A variable or property gets at least this fraction of the highest odds among the values written to it. */
    oneOfMany: 0.7,
  },

  /** The probabilities of object sizes. */
  size: {
    arrayWithoutMemento: 0.7,
    /** A joined or sliced string: up to 8 characters, and otherwise a view or a copy of up to 16. */
    shortString: 0.45,
    stringView: 0.96,
    shortNumberText: 0.8,
    plainPromise: 0.94,
    /** That a store is of a size that growing by `push` gives. */
    pushed: 0.85,
    /** The odds of each fixed size fall as the size to the power of `falloff`. `ofOtherSize` is the share of the rest. */
    pushedStore: { falloff: 1.4, ofOtherSize: 0.03 },
    /** Each size of a property store, against the one before it. */
    nextPropertyStore: 0.55,
    /** That a context has just the captured variables, and otherwise one more or fewer. */
    exactContext: 0.88,
    nearContext: 0.83,
    /** That an inlined function allocates at a size that was not sampled in its own frame. */
    notShown: 0.02,
    /** That a text has no character beyond Latin-1. */
    oneByteText: 0.9,
    /** That an array's length is spread about the mean that the run measured. */
    nearMeanLength: 0.8,
    /** The bytes of an object of which nothing is known. */
    usual: 48,
  },

  /**
   * The weight of a line that always overwrites one place, against a line that fills a collection, for a live object.
   */
  keptInOnePlace: 0.001,
  /** Objects per call that no site explains. It is tiny, so that it gets only the samples that fit nothing else. */
  unexplained: 0.00001,
} as const;
