import { describeRule, HEAVY } from '../programs';

const ROWS = 'const rows = [{ id: 1, n: 5 }, { id: 2, n: 0 }, { id: 3, n: 7 }];\n';
const f = (body) => `${ROWS}function f(list, n) {\n  ${body}\n}\nlog(f(rows, 1));`;

describeRule(
  'constant-function',
  {
    fixed: [
      [f('return list.sort((a, b) => a.id - b.id);'), 'info', 'list.sort(compareById)'],
      [f('return list.map((row) => row.total ?? rows.length);'), 'info', 'list.map(convertRowTotal)'],
      [
        f('// Doubles.\n  const twice = (x) => 2 * x;\n  return twice(n);'),
        'info',
        '// Doubles.\nconst twice = (x) => 2 * x;',
      ],
      [
        f('return fact(n);\n  function fact(x) {\n    return x ? x * fact(x - 1) : 1;\n  }'),
        'info',
        'function fact(x) {\n  return x',
      ],
      [
        `/** @type {ReadonlySet<string>} */\nconst HOISTED = new Set(['a']);\n${f('return list.map((row) => row.id);')}`,
        'info',
        'list.map(convertRowId)',
      ],
    ],
    advised: [
      [`/** @type {number} */\nlet total;\n${f('return list.map((row) => row.id);')}`, /takes its types/],
      [f("list.on('x', () => log(1));"), /compare it by identity/],
      [f('const rows = (x) => x;\n  return rows(n);'), /name/],
      [f("'use strict';\n  return list.map((row) => (row.id = 1));"), /strict/],
      ['var a; function f(list) { return list.map(function (x) { return x; }); }', /`const`/],
    ],
    silent: [
      f('return list.map((row) => row.n + n);'),
      f('return list.map(() => this);'),
      f('return list.map(() => arguments[0]);'),
    ],
  },
  HEAVY,
);
