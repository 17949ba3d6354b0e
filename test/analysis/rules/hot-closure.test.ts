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
