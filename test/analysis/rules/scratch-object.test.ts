import { describeRule, HEAVY } from '../programs';

describeRule(
  'scratch-object',
  {
    advised: [
      ['exports.f = (a) => { const d = { x: a.x - 1, y: a.y }; return d.x * d.y; };', /`scratch\.x = a\.x - 1`/],
    ],
    silent: ['exports.f = (a) => ({ x: a.x - 1, y: a.y });', 'exports.f = (a) => { const d = { x: a }; keep(d); };'],
  },
  HEAVY,
);
