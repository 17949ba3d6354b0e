import { describeRule, HEAVY, inLoop } from '../programs';

describeRule(
  'hot-spread',
  {
    fixed: [
      [inLoop('log([...Object.keys({ b: i, a: i })].sort());'), 'info', 'log(Object.keys({ b: i, a: i }).sort())'],
    ],
    advised: [
      ['exports.f = (list) => [...list].sort();', /use `list` itself/],
      ['exports.f = (list) => [...list.map(String)];', /itself/],
      ['exports.f = (o, n) => ({ ...o, size: n });', /`o\.size = n`/],
      ['exports.f = (n) => ({ a: n, ...(n ? { n } : {}) });', /`if \(n\) …`/],
    ],
  },
  HEAVY,
);
