import { describeRule, HEAVY } from '../programs';

describeRule(
  'growing-array',
  {
    advised: [['const out = []; for (const row of rows) out.push(row.n);', /new Array\(rows\.length\)/]],
    silent: [
      'const out = []; for (const row of rows) if (row) out.push(row.n);',
      'for (const row of rows) out.push(row.n);',
    ],
  },
  HEAVY,
);
