import { describeRule, inLoop } from '../programs';

describeRule('constant-object', {
  fixed: [
    [inLoop('log({ get: 1, put: 2 }[i]);'), 'warning', 'Object.freeze({ get: 1, put: 2 })'],
    [
      `const BASE = { a: 1 };\n${inLoop('const all = { ...BASE, b: 2 }; log(all.a);')}`,
      'warning',
      'freeze({ ...BASE, b: 2 })',
    ],
    [`const KEY = 'k';\n${inLoop('log({ [KEY]: 1 }.k);')}`, 'warning', '{ [KEY]: 1 })'],
    [inLoop('const base = { a: 1 }; log({ ...base, i }.a);'), 'info', 'const BASE = { a: 1 };'],
    [inLoop('log((i || { start: {} }).start?.line);'), 'info', '(i || START_TABLE).start'],
  ],
  advised: [[inLoop('const limits = { low: 1, high: 2 }; log(limits);'), /passed to code/]],
  silent: [inLoop('const sum = { n: 0, max: -1 }; sum.n++;'), inLoop('log({ ok: true, code: 200 });')],
});
