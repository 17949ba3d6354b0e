import { describeRule, HEAVY, inLoop } from '../programs';

describeRule(
  'shrinking-copy',
  {
    advised: [
      [inLoop('stack = stack.slice(0, depth);'), /`stack\.length = depth`/],
      [inLoop('text = text.substring(i);'), /`position \+= i`/],
    ],
    silent: [inLoop('rest = text.slice(i);'), inLoop('text = text.slice(1, -1);')],
  },
  HEAVY,
);
