import { describeRule, inLoop } from '../programs';

describeRule('constant-array', {
  fixed: [
    [inLoop("log(['on', 'off'][i]);"), 'hint', "const ON_OFF_LIST = ['on', 'off'];"],
    [inLoop('for (const [x] of [[1], [2]]) log(x);'), 'warning', '@type {readonly number[][]}'],
    [
      `const ON = 'on';\nlog(1);\n${inLoop("log([ON, 'off'][i]);")}`,
      'hint',
      "'on';\n\n/** @type {readonly string[]} */\nconst",
    ],
    [`const BASE = ['a'];\n${inLoop("log([...BASE, 'b'][i]);")}`, 'warning', 'log(BASE_B_LIST[i])'],
    [`const TABLE = { a: 1 };\n${inLoop('log(Object.keys(TABLE)[i]);')}`, 'warning', 'TABLE_KEYS = Object.keys(TABLE)'],
    [`function one() { return 1; }\n${inLoop('log([one].map((f) => f()));')}`, 'hint', 'ONE_LIST = [one]'],
    [`const has = (list, x) => list.includes(x);\n${inLoop('log(has([1, 2], i));')}`, 'hint', 'has(ONE_TWO_LIST, i)'],
    [`function steps() { return [1, 2]; }\n${inLoop('log(steps()[i]);')}`, 'hint', 'return STEPS;'],
    [`function at(i, sizes = [1, 2]) { return sizes[i]; }\n${inLoop('log(at(i));')}`, 'hint', 'sizes = DEFAULT_SIZES'],
    ["var ON = 'on';\nfor (var i = 0; i < 2; i++) log([ON][i]);", 'hint', 'var ON_LIST = [ON];'],
  ],
  advised: [[inLoop('const a = [1, 2]; a.push(3);'), /changed/]],
  silent: [
    inLoop('log([]);'),
    inLoop('log([1, 2]);'),
    inLoop("const row = ['id']; row.push(i);"),
    inLoop('throw [1, 2][i];'),
  ],
});
