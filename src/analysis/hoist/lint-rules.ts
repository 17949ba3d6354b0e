// Guesses from a lint rule's name which code it reports, to decide whether its disable comment moves with a value.

/** Whether a text has the kind of thing that the rule reports. */
type Test = (code: string) => boolean;

const has =
  (pattern: RegExp): Test =>
  (code) =>
    pattern.test(code);
/** Most limits on a line's length are 80 or more. */
const LONG = 60;
const REGEX = /RegExp|(^|[(,=:[!&|?]|return)\s*\/(?![/*])/;

const OF_VALUES: [rule: RegExp, test: Test][] = [
  // eslint-disable-next-line no-control-regex
  [/control.*regex/, has(/\\x[01]|\\u00[01]|\\u\{0*1?[\da-f]\}|\\[0c]|[\0-\x08\x0b-\x1f]|RegExp.*\\[nrt]/i)],
  [/(useless|unnecessary).*escape/, has(/(^|[^\\])(\\\\)*\\[^\\bdDfnrsStuvwWx0-9]/)],
  [/regex|namedcapturegroup|characterclass|backreference/, has(REGEX)],
  [/magicnumbers|precision|numeric|octal|numberliteral/, has(/(?<![\w$])\d/)],
  [/quote|templatecurly|irregularwhitespace|scripturl|uselessconcat|(prefer|use)template|spell/, has(/['"`]/)],
  [/bitwise/, has(/(?<![&|])[&|^~](?![&|])|<<|>>/)],
  [/explicitany/, has(/\bany\b/)],
  [/maxlen|maxlinelength/, (code) => code.split('\n').some((line) => line.trim().length > LONG)],
];

const OF_OTHER_CODE = new RegExp(
  (
    'console alert debugger await async promise param assign continue eqeqeq doubleequals eqnull unused complexity ' +
    'maxstatements maxdepth maxlines maxnested maxclasses noempty loop return this shadow novar varsontop onevar ' +
    'preferconst useconst scopedvar plusplus ternary else fallthrough case$ casedecl func class import require hook ' +
    'exhaustive throw proto nonnull label guard underscore usebefore redeclare curly$ constantcondition camelcase ' +
    'naming destructuring foreach forof eval exit callback unbound yoda delete lonelyif boolean condition'
  ).replaceAll(' ', '|'),
);

/** `gone` is for the rule that asks for this very fix. */
export type Side = 'value' | 'rest' | 'gone' | 'unknown';

export function sideOf(rule: string, value: string, rest: string): Side {
  const name = rule.toLowerCase().replace(/[^a-z]/g, '');
  const test = OF_VALUES.find(([pattern]) => pattern.test(name))?.[1];
  if (!test) return OF_OTHER_CODE.test(rule.replace(/.*\/|[^a-z]/gi, '').toLowerCase()) ? 'rest' : 'unknown';
  if (!test(value)) return 'rest';
  if (test(rest)) return 'unknown';
  return name.endsWith('toplevelregex') ? 'gone' : 'value';
}

export function isOfOtherCode(rule: string): boolean {
  return (
    sideOf(rule, '', '') === 'rest' &&
    !OF_VALUES.some(([pattern]) => pattern.test(rule.toLowerCase().replace(/[^a-z]/g, '')))
  );
}
