import { describeRule, HEAVY } from '../programs';

describeRule(
  'map-flat',
  {
    fixed: [['log([1, , 2].map((n) => [n, , [n]]).flat());', 'info', '].flatMap(']],
    advised: [['const pair = []; log([1, 2].map((n) => ((pair[0] = n), pair)).flat());', /effect/]],
    silent: ['log([1].map((n) => [[n]]).flat(2));'],
  },
  HEAVY,
);
