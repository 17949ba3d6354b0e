import { describeRule, HEAVY, inLoop } from '../programs';

describeRule(
  'constant-call',
  {
    advised: [
      [
        `const { compile } = require('x');\n${inLoop("out = compile('a', { b: 1 });")}`,
        /`compile\('a', \{ b: 1 \}\)` has the same/,
      ],
      [`import emojiRegex from 'x';\n${inLoop('out = emojiRegex();')}`, /emojiRegex/],
    ],
    silent: [
      `const { compile } = require('x');\n${inLoop('out = compile(i);')}`,
      `const { next } = require('x');\n${inLoop('out = next();')}`,
      `const { print } = require('x');\n${inLoop("print('a');")}`,
    ],
  },
  HEAVY,
);
