import { describeRule } from '../programs';

const CODE = 'xs.filter(f).map(g).some(h);';
const measured = (bytes) => ({ measured: [{ line: 1, column: 1, count: 1, bytes, optimizedAway: false }] });

describeRule(
  'array-chain',
  { advised: [[CODE, /filter\(\).map\(\).some\(\)/]], silent: ['xs.map(f);'] },
  measured(5e6),
);
describeRule('array-chain', { silent: [CODE] }, measured(5e3));
describeRule('array-chain', { silent: [`for (;;) ${CODE}`] });
