import { describeRule, HEAVY } from '../programs';

describeRule(
  'hot-closure',
  {
    advised: [
      [
        'exports.f = (state) => { function quote(part) { return state.mark + part; } return quote(1); };',
        /`function quote\(part, state\)`/,
      ],
      [
        'exports.f = (rows, least) => rows.map((row) => row.n - least);',
        /captures `least`.*`for \(const row of rows\) …`/,
      ],
      ['exports.f = (rows, k) => rows.reduce((sum, row) => sum + row[k], 0);', /`for \(const row of rows\) …`/],
      ['exports.f = (byId, k) => byId.forEach((row) => log(row[k]));', /`for \(const row of byId\.values\(\)\) …`/],
      ['exports.f = (rows, k) => Array.from(rows, (row) => row[k]);', /`for \(const row of rows\) …`/],
      ['exports.f = (rows, k) => _.map(rows, ({ n }) => n * k);', /`for \(const \{ n \} of rows\) …`/],
      [
        'exports.f = (length, k) => Array.from({ length }, (_, i) => i * k);',
        /`for \(let i = 0; i < length; i\+\+\) …`/,
      ],
      ['exports.f = (rows, k) => rows.findLast((row) => row[k]);', /`for \(let i = rows\.length - 1; i >= 0; i--\) …`/],
    ],
    silent: ['exports.f = (state) => () => state;', "exports.f = (state) => { bus.on('end', () => state); };"],
  },
  HEAVY,
);

describeRule(
  'hot-closure',
  {
    advised: [
      ['exports.f = (key) => { if (!key) return 0; later(() => key); };', /each call allocates its scope on the heap/],
    ],
  },
  { measured: [{ line: 1, column: 13, cause: 'context', count: 0, bytes: 1e6, optimizedAway: false }] },
);
