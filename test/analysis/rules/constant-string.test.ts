import { describeRule, inLoop } from '../programs';

describeRule('constant-string', {
  fixed: [
    [inLoop("log('a,b'.split(',')[i]);"), 'warning', "A_B_LIST = 'a,b'.split(',');"],
    [inLoop("log('a b'.split(/\\s+/)[i]);"), 'warning', "'a b'.split(/\\s+/);"],
    [inLoop("log('-'.repeat(80));"), 'warning', 'log(DASHES_TEXT)'],
    [inLoop("log('-'.repeat(80) + '\\n');"), 'warning', 'log(DASHES_NEWLINE_TEXT)'],
    [inLoop("log(['one', 'two'].join('|'));"), 'warning', 'log(ONE_TWO_TEXT)'],
    [inLoop('log(JSON.parse(\'{"a":[1]}\').a[i]);'), 'warning', 'JSON.parse(\'{"a":[1]}\'));'],
    [`const NAME = 'app';\n${inLoop('log(`${NAME}: ready`);')}`, 'hint', 'log(NAME_READY_TEXT)'],
    [inLoop("log({ rule: '='.repeat(3), n: 1 });"), 'warning', 'log({ rule: RULE_TEXT, n: 1 })'],
  ],
  advised: [[inLoop("log('a,b'.split(',').pop());"), /changed/]],
  silent: [
    inLoop("log('plain', `plain`, 'a' + 'b');"),
    inLoop("log('-'.repeat(1e8).length);"),
    inLoop("log('aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa!'.split(/(a+)+$/).length);"),
    `const DIR = 'lib';\n${inLoop('require(`./${DIR}/a`); throw new Error(`in ${DIR}`);')}`,
    `let name = 'a'; name = 'b';\n${inLoop('log(`${name}!`);')}`,
  ],
});
