import { describeRule, HEAVY, inLoop } from '../programs';

describeRule(
  'repeated-join',
  {
    advised: [
      [inLoop('word += text[i];'), /run of characters/],
      [inLoop('page += render(i);'), /fewer, longer/],
    ],
  },
  HEAVY,
);

describeRule('repeated-join', {
  silent: [inLoop('word += text[i];')],
});
