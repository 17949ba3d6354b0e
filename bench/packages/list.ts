// Real packages, and how to tell that each still does the same.
import * as scripts from './scripts';
import * as tooling from './tooling';

export interface Package {
  /** Pinned. */
  library: string;
  /** What `lint --fix` is run on. */
  sources: string[];
  /** More flags for `lint`. */
  flags?: string[];
  /** Where `tape` and `nodeTest` look, if not in `test`. */
  testFolder?: string;
  /** Its own test files, which print TAP. */
  tape?: RegExp;
  /** Its own tests, for Mocha. */
  mocha?: string;
  /** Its own test files, for `node --test`. */
  nodeTest?: RegExp;
  /** Its own tests, for Vitest. */
  vitest?: string;
  /** Where the type check and the emit of declarations start, beside the files that get a fix. */
  types?: string[];
  /** A module that exports `run(turns)`. `PACKAGE/` stands for the package's folder. */
  program?: string;
}

export interface Bundle {
  /** A classic script for browsers. */
  file: string;
  /** Uses the bundle's global, and gives a value that JSON can hold. */
  expression: string;
}

export interface CheckedPackage extends Package {
  tooling: tooling.Tooling;
  /** Globs of what the tarball has and a checkout has not. */
  built?: string[];
  /** A module that prints. Unlike a `program` it is not timed, so it may wait and import TypeScript. */
  script?: string;
  bundle?: Bundle;
}

const MARKDOWN = JSON.stringify(
  '# Title\n\nSome *text* & a [link](/a "b") with `code` <b>x</b>.\n\n- one\n- two\n\n> quote\n\n| a | b |\n|--|--:|\n| 1 | 2 |\n\n```js\nx < 1\n```\n',
);

const program = (imports: string, turn: string): string => `${imports}
export function run(turns) {
  let last;
  for (let i = 0; i < turns; i++) last = ${turn};
  return last;
}`;

export const PACKAGES: CheckedPackage[] = [
  { library: 'qs@6.13.0', sources: ['lib', 'test'], tooling: tooling.LJHARB, tape: /^(parse|stringify|utils)\.js$/ },
  { library: 'minimist@1.2.8', sources: ['index.js', 'test'], tooling: tooling.LJHARB, tape: /\.js$/ },
  { library: 'shell-quote@1.8.2', sources: ['.'], tooling: tooling.LJHARB, tape: /\.js$/ },
  {
    library: 'object-inspect@1.13.3',
    sources: ['index.js', 'test'],
    tooling: tooling.LJHARB,
    tape: /^(?!bigint|global|has|values|indent).*\.js$/,
  },
  {
    library: 'fast-uri@3.0.3',
    sources: ['index.js', 'lib'],
    tooling: tooling.STANDARD,
    tape: /^(?!ajv|compat).*\.test\.js$/,
  },
  {
    library: 'zod@3.25.76',
    sources: ['src'],
    tooling: tooling.ZOD,
    vitest:
      'src/v3/tests/string.test.ts src/v4/classic/tests/string.test.ts src/v4/classic/tests/to-json-schema.test.ts',
    types: ['src/v3/index.ts', 'src/v4/classic/index.ts'],
  },
  {
    library: 'rxjs@7.8.1',
    sources: ['src'],
    tooling: tooling.RXJS,
    types: ['src/index.ts', 'src/ajax/index.ts', 'src/testing/index.ts'],
    script: scripts.RXJS,
  },
  {
    library: '@tanstack/query-core@5.62.0',
    sources: ['src'],
    tooling: tooling.QUERY_CORE,
    types: ['src/index.ts'],
    script: scripts.QUERY_CORE,
  },
  {
    library: 'validator@13.12.0',
    sources: ['lib'],
    tooling: tooling.standIn(5),
    program: program(
      "import v from 'PACKAGE/index.js';",
      `[v.isIdentityCard('298448863364', 'IN'), v.isIdentityCard('99999999R', 'ES'), v.isIdentityCard('B176944193', 'zh-TW'),
        v.isTaxID('DMLPRY77D15H501F', 'it-IT'), v.isVAT('AU53004085616', 'AU'), v.isISBN('9780306406157'), v.escape('<a href="x">')]`,
    ),
  },
  {
    library: 'luxon@3.5.0',
    sources: ['src'],
    tooling: tooling.LUXON,
    program: program(
      "import { DateTime, Duration } from 'PACKAGE/src/luxon.js';",
      `[DateTime.fromISO('2020-01-15T08:30:00', { zone: 'utc' }).set({ day: 3, hour: 4 }).plus({ days: 40 }).toISO(),
        Duration.fromObject({ hours: 30, minutes: 5 }).shiftTo('days', 'minutes').toISO()]`,
    ),
  },
  {
    library: 'marked@12.0.2',
    sources: ['lib/marked.esm.js'],
    flags: ['--include-generated'],
    tooling: tooling.standIn(2022, 'module'),
    program: program("import { marked } from 'PACKAGE/lib/marked.esm.js';", `marked.parse(${MARKDOWN})`),
  },
];

/** These are not linted. They add test runners, and tests that read stack traces or the text of functions. */
export const ONLY_TESTED: Package[] = [
  { library: 'json-schema-traverse@1.0.0', sources: [], mocha: 'spec/index.spec.js' },
  { library: 'pino-std-serializers@7.0.0', sources: [], nodeTest: /^err.*\.test\.js$/ },
  { library: 'is-callable@1.2.7', sources: [], tape: /\.js$/ },
  {
    library: 'tape@5.9.0',
    sources: [],
    tape: /^(anonymous-fn|assertion|circular-things|error|fail|match|stackTrace|throws|undef)\.js$/,
  },
];

/** What the packages' tests load. */
export const TEST_TOOLS = [
  'es-value-fixtures@1.5.0',
  'has-override-mistake@1.0.1',
  'iconv-lite@0.5.2',
  'error-cause@1.0.8',
  'make-arrow-function@1.2.0',
  'string.prototype.repeat@1.0.0',
  'make-async-function@1.0.0',
  'make-generator-function@2.0.0',
  'tap@8.0.1',
  'tap-parser@5.4.0',
  'concat-stream@1.6.2',
  'falafel@2.2.5',
  'js-yaml@3.14.1',
];
