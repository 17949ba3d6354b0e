// The ways in which libraries take a function to run it somewhere else, from their manuals and Babel plugins.

const names = (...lists: string[]): Set<string> => new Set(lists.join(' ').split(' '));

/** A call of one of these sends the functions in its arguments. */
export const SENDING_CALLS = names(
  // Playwright, Puppeteer, WebDriver, browser extensions, Cypress, TestCafe and Detox
  'evaluate evaluateAll evaluateHandle evaluateOnNewDocument $eval $$eval waitForFunction addInitScript execute',
  'executeAsync executeScript executeAsyncScript addPreloadScript origin ClientFunction Selector eval runScript',
  // Worker pools and GPU.js
  'exec useWorker useWebWorkerFn greenlet workerize createKernel createKernelMap addFunction setFunctions',
  // MongoDB, ArangoDB and Cosmos DB
  'mapReduce mapreduce $where Code executeTransaction _executeTransaction createFunction createUserFunction',
  'createStoredProcedure upsertStoredProcedure createUserDefinedFunction createTrigger',
  // Reanimated, Worklets and Gesture Handler
  'useFrameCallback useAnimatedStyle useAnimatedProps createAnimatedPropAdapter useDerivedValue useAnimatedReaction',
  'useAnimatedScrollHandler useAnimatedGestureHandler useWorkletCallback useHandler withTiming withSpring withDecay',
  'withRepeat withCallback progressAnimation runOnUI runOnUISync runOnUIAsync executeOnUIRuntimeSync scheduleOnUI',
  'runOnRuntime runOnRuntimeSync runOnRuntimeAsync runOnRuntimeSyncWithId runOnRuntimeAsyncWithId scheduleOnRuntime',
  'scheduleOnRuntimeWithId createWorkletRuntime createShareable registerCustomSerializable useTapGesture usePanGesture',
  'usePinchGesture useRotationGesture useFlingGesture useLongPressGesture useNativeGesture useManualGesture',
  'useHoverGesture useFrameProcessor',
  // serialize-javascript
  'serialize',
);

/** These names are common, so they count only in a file that also contains the paired word. */
export const SENDING_CALLS_NEAR: [sign: RegExp, calls: Set<string>][] = [
  [
    /\bGesture\b|gesture-handler/,
    names(
      'onBegin onStart onEnd onFinalize onUpdate onChange onTouchesDown onTouchesMove onTouchesUp onTouchesCancelled',
    ),
  ],
  [/reanimated/, names('custom')],
  [/mongo/i, names('group where')],
  [/arango/i, names('transaction register')],
  [/pouch|couch|\bnano\b/i, names('query')],
  [/raven/i, names('map reduce')],
  [/\bParallel\b/, names('spawn map reduce require')],
  [/microjob/, names('job')],
  [/nightmare/i, names('wait')],
];

/** A function under one of these keys, at any depth, is part of a query or of a design document. */
export const SENDING_KEYS = names('$where $function $accumulator $reduce $keyf serverScript validate_doc_update');

/** These keys count only in a file that mentions a design document or one of these databases. */
export const SENDING_KEYS_NEAR: [sign: RegExp, keys: Set<string>][] = [
  [/_design|pouch|couch|\bnano\b/i, names('views filters updates shows lists rewrites map reduce')],
  [/mapReduce/i, names('map reduce finalize')],
  [/cosmos|documentdb/i, names('body')],
];

/** A function that uses one of these undeclared runs inside a database. */
export const DATABASE_GLOBALS = names('emit getContext plv8 getRow provides');

/** A directive that has a compiler cut its function, or each function of its file, out of the module. */
export const CUTTING_DIRECTIVES = names('worklet').add('main thread').add('use gpu').add('kernel');
