// Every guess that attribution makes before it has seen a sample. Counts and samples overrule them where they can.

export const ODDS = {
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
    /** Objects for each call of an inlined function whose code is unknown, such as one of Node's own. */
    unknownCode: 0.1,
    /** That a call is of a built-in as well, where the log shows that it ran a function of the same name. */
    alsoBuiltin: 0.01,
  },
  /** Objects for each call of a function that none of its sites explains. Only what nothing else can take goes there. */
  unexplained: 1e-5,
  /** The bytes of an object of which nothing is known. */
  usualSize: 48,
  /** That `new Array(n)` makes the array apart from its store. Optimized code does where `n` is a constant. */
  arrayApart: { interpreted: 0.05, optimized: 0.3 },
  /** That a constructor's store to `this` finds no room. V8 sizes an instance by those stores. */
  growsInConstructor: 0.002,
  /** That a live object is from a line which only ever stores to one place, beside a line that fills a collection. */
  keptInOnePlace: 0.001,
  /** What a `replace` that changed nothing allocates, beside one that did. */
  idleReplace: 0.002,
} as const;
