// Every guess that attribution makes before it has seen a sample. Counts, V8's log and samples overrule them.
//
// A figure is the objects that one evaluation is expected to make, or the chance of what its comment says. They were set
// with `npm run bench:accuracy`, on the libraries that are not held out. Only their rough ratios matter, and only where
// two lines of one stack frame may make objects of one size.

export const ODDS = {
  /** How often a call of a built-in makes an object that it need not make. `builtins.ts` gives each its grade. */
  grade: { mostly: 0.85, often: 0.65, half: 0.45, sometimes: 0.25, seldom: 0.1, rarely: 0.015, hardlyEver: 0.002 },

  /** That optimized code makes an object which the interpreter always makes. */
  made: {
    /** Nothing that the value reaches could keep it. */
    removed: 0.03,
    /** V8 removes it in some cases, as where it passes through a loop or a branch. */
    unsure: 0.4,
  },

  inlining: {
    /** The share of a function's optimized time that went to code which V8 later replaced. */
    inEarlierCode: 0.3,
    /** The least share of its calls that a function runs in its own frame: those before its callers were optimized. */
    beforeOptimizing: 0.05,
    /** That a call is inlined which fits the optimizer's rules, where no log tells. */
    unlogged: 0.6,
    /** The same in a function that went on to TurboFan, which did not inline the call. */
    beforeTurboFan: 0.1,
    /** For an inlined function whose code is unknown, such as one of Node's own. */
    unknownCode: 0.1,
    /** That a call is of a built-in as well, where the log shows that it ran a function of the program. */
    alsoBuiltin: 0.01,
  },

  call: {
    /** For a function that may be an unknown built-in, and for one that the program is known to have. */
    unknown: 0.01,
    ofScript: 0.0002,
    /** That a built-in works without its frame, where the program has a method of the same name. */
    framelessNamesake: 0.2,
    /** That a slice of one character is not among the strings that V8 keeps. */
    newCharacter: 0.03,
    /** A `replace` that changed nothing, beside one that did. */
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
    /** What else a `super()` makes. */
    inSuper: 0.05,
    /** That it has just the fields that its constructor stores, and otherwise that it has a few more. */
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
    /** Of a spread object's properties: the boxed fractions, and that a property store is what has to grow. */
    spreadFractions: 0.3,
    spreadGrowth: 0.6,
    /** That a spread in first place needs more than the one copy. */
    firstSpread: 0.1,
    /** What else a computed key makes. */
    computedKey: 0.2,
    /** That a constant array is written to, and so gets a store of its own. */
    writtenConstant: 0.1,
    /** That the rest of an object, or of an array, outgrows its first store. */
    objectRest: 0.5,
    arrayRest: 0.8,
  },

  /** That a store finds the object full. */
  growth: {
    /** V8 sizes an instance by its constructor's stores. */
    inConstructor: 0.002,
    ofInstance: 0.03,
    ofField: 0.05,
    ofUnknownObject: 0.15,
    /** A factor for a counter or a flag, which is mostly there already. */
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
    /** That the iterator protocol allocates, by what is walked. */
    ofSpread: 0.3,
    ofCall: 0.3,
    ofDelegate: 0.1,
    /** That `for...in` has to list the keys anew. */
    ofKeys: 0.15,
    /** That a step gives a new pair, where the loop takes it apart and where not. */
    pairs: { destructured: 0.7, other: 0.02 },
    /** What else a step gives. */
    step: { joinedPair: 0.1, number: 0.1, string: 0.01 },
    /** That it shows without the built-in's frame: as a rule, and in optimized code for other than an array. */
    frameless: { iterator: 0.001, result: 0.002, optimized: 0.03 },
  },

  promise: {
    /** That an awaited value, or a yielded one, is no promise and is wrapped in one. */
    awaited: 0.4,
    yielded: 0.9,
    /** That an async function returns a promise, which queues a job. */
    returned: 0.5,
    /** That a pause is made in one piece, and the pieces where not. */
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
    /** With no guess at the value: a class field, a destructured property, and an object that `-` converts. */
    classField: 0.1,
    destructured: 0.03,
    converted: 0.2,
    /** That arithmetic is on BigInts, with no literal to show it. */
    bigInt: 0.0005,
  },

  string: {
    /** That neither side of a join is empty. */
    join: 0.8,
    /** The least that is left of that for a variable which starts as `''`. */
    joinToEmptied: 0.1,
    /** That a number, or an unknown value, is turned into a new string. */
    ofNumber: 0.3,
    ofUnknown: 0.08,
    /** That a key is copied into one piece when it is read by. */
    flatKey: 0.02,
  },

  /** That a value is a string, and that it is a fraction. */
  value: {
    /** From here on, a guess is as good as known. */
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
    /** What the likeliest of the values written to a place says of that place. */
    oneOfMany: 0.7,
  },

  /** The shares of sizes. */
  size: {
    arrayWithoutMemento: 0.7,
    /** A joined or sliced string: up to 8 characters, and otherwise a view or a copy of up to 16. */
    shortString: 0.45,
    stringView: 0.96,
    shortNumberText: 0.8,
    plainPromise: 0.94,
    /** That a store is of a size that growing by `push` gives, and the shares among those. */
    pushed: 0.85,
    pushedStore: { first: 0.6, next: 0.3, later: 0.03 },
    /** Each size of a property store, against the one before it. */
    nextPropertyStore: 0.55,
    /** That a context has just the captured variables, and otherwise one more or fewer. */
    exactContext: 0.88,
    nearContext: 0.83,
    /** That an inlined function makes its object at a size that its own frame has not shown. */
    notShown: 0.02,
    /** That a text has no character beyond Latin-1. */
    oneByteText: 0.9,
    /** That an array's length is spread about the mean that the run measured. */
    nearMeanLength: 0.8,
    /** The bytes of an object of which nothing is known. */
    usual: 48,
  },

  /** That a live object is from a line which only ever stores to one place, beside a line that fills a collection. */
  keptInOnePlace: 0.001,
  /** For each call of a function, what none of its sites explains. Only what nothing else can take goes there. */
  unexplained: 0.00001,
} as const;
