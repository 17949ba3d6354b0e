import { describeRule, HEAVY } from '../programs';

const ROWS = 'const rows = [{ id: 1, n: 5 }, { id: 2, n: 0 }, { id: 3, n: 7 }];\n';
const over = (code) => `${ROWS}function f(list) {\n  return ${code};\n}\nlog(f(rows), f([, ...rows]), f([]));`;

describeRule(
  'filter-for-one',
  {
    fixed: [
      [over('list.filter((row) => row.n > 5).length > 0'), 'info', 'return list.some('],
      [over('0 === list.filter((row) => row.n > 5).length'), 'info', 'return !list.some('],
      [over('list.filter(Boolean).length ? 1 : 0'), 'info', 'list.some(Boolean) ? 1 : 0'],
      [
        over('list.filter((row) => row.n || list.id)[0]'),
        'info',
        '(row, index, all) => index in all && (row.n || list.id))',
      ],
      [over('Object.keys(list).filter(Boolean)[0]'), 'info', '.find(Boolean);'],
    ],
    advised: [
      [over('list.filter((row) => log(row)).length > 0'), /effect/],
      [over('list.filter((row) => row.n++)[0]'), /effect/],
      [over('list.filter(list.test).length > 0'), /effect/],
      [`const B = /b/g;\n${over('list.filter((row) => B.test(row)).length > 0')}`, /effect/],
      [`const o = { get n() { log(1); } };\n${over('list.filter((row) => row.n).length > 0')}`, /effect/],
      [over('list.filter(Boolean)[0]'), /holes/],
    ],
    silent: [
      over('list.filter(Boolean).length'),
      over('list.filter(Boolean).length > 1'),
      over('list.filter(Boolean)[1]'),
    ],
  },
  HEAVY,
);
