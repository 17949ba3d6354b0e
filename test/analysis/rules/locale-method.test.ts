import { describeRule, inLoop } from '../programs';

const each = (list, body) => `for (const x of [${list}]) {\n  log(${body});\n}`;
const USD = "'en-US', { style: 'currency', currency: 'USD' }";
const DATES = 'new Date(0), new Date(1e12), new Date(NaN)';

describeRule('locale-method', {
  fixed: [
    [each("'a', 'B', 'á'", "x.localeCompare('b', 'en', { sensitivity: 'base' })"), 'warning', ".compare(x, 'b')"],
    [inLoop(`log((i / 3).toLocaleString(${USD}));`), 'warning', '.format(i / 3)'],
    [inLoop("log((i * 1e4).toLocaleString(['de-DE']));"), 'warning', "new Intl.NumberFormat(['de-DE'])"],
    [each("1.5, '2.5', 3n, [4, 5], NaN", `x.toLocaleString(${USD})`), 'warning', 'log(formatCurrency(x))'],
    [
      `const MONEY = Object.freeze({ style: 'currency', currency: 'EUR' });\n${each('1', "x.toLocaleString('de', MONEY)")}`,
      'warning',
      "NumberFormat('de', MONEY)",
    ],
    [each(DATES, "x.toLocaleDateString('en-US', { timeZone: 'UTC' })"), 'warning', "return 'Invalid Date';"],
    [
      each(DATES, "x.toLocaleDateString('en-GB', { timeZone: 'UTC', hour: '2-digit' })"),
      'warning',
      "{ year: 'numeric', month",
    ],
    [each(DATES, "x.toLocaleTimeString('de', { timeZone: 'Asia/Tokyo' })"), 'warning', 'log(formatTime(x))'],
    [
      each(`${DATES}, 'soon'`, "x.toLocaleString('en', { timeZone: 'UTC', dateStyle: 'long' })"),
      'warning',
      '!(value instanceof Date)',
    ],
  ],
  advised: [
    [each(DATES, "x.toLocaleDateString('en', { month: 'long' })"), /change of time zone/],
    [each(DATES, "x.toLocaleDateString('en', { timeZone: 'UTC', timeStyle: 'long' })"), /default options/],
    [each("'de'", "'a'.localeCompare('b', x, { numeric: true })"), /may change/],
    [each('1', "x?.toLocaleString('en', { style: 'percent' })"), /optional/],
    [each('1', "x.toLocaleString('en', { numberingSystem: 'arab' })"), /a number or a date/],
    ["try { rows.sort((a, b) => a.localeCompare(b, 'en', { numeric: true })); } catch {}", /`try`/],
    [`class A { localeCompare() {} }\n${each('1', "x.localeCompare(x, 'en', {})")}`, /of its own/],
  ],
  silent: [
    each("'a'", "x.localeCompare('b')"),
    each("'a'", "x.localeCompare('b', 'en')"),
    each('1', "x.toLocaleString('en-US')"),
    each('1', "x.toLocaleString({ month: 'long' }, { locale: 'de' })"),
  ],
});
