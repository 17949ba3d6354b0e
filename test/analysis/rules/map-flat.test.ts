import { describeRule, HEAVY } from '../programs';

describeRule(
  'map-flat',
  {
    advised: [
      ['orders.map((order) => order.items).flat();', /for \(const order of orders\) all\.push\(\.\.\.order\.items\)/],
    ],
    silent: ['orders.map(itemsOf).flat(2);'],
  },
  HEAVY,
);
