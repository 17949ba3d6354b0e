import { describeRule, HEAVY, inLoop } from '../programs';

describeRule(
  'error-stack',
  {
    advised: [[inLoop("throw new RangeError('too far');"), /return `\{ error: 'too far' \}`/]],
  },
  HEAVY,
);

describeRule('error-stack', {
  silent: [inLoop("throw new RangeError('too far');")],
});
