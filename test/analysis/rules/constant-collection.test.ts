import { describeRule, inLoop } from '../programs';

describeRule('constant-collection', {
  fixed: [
    [inLoop("log(new Set(['a']).has(i));"), 'warning', '@type {ReadonlySet<string>}'],
    [inLoop("log(new Set('aeiou').has(i));"), 'warning', "VOWEL_SET = new Set('aeiou')"],
    [inLoop("log(new Map([[1, 'a']]).get(i));"), 'warning', '@type {ReadonlyMap<number, string>}'],
    [`const WORDS = ['a'];\n${inLoop('log(new Set(WORDS).has(i));')}`, 'warning', 'log(WORDS_SET.has(i))'],
    [`const WORDS = ['a'];\n${inLoop("log(new Set(['b'].concat(WORDS)).size);")}`, 'warning', "['b'].concat(WORDS));"],
    [
      `const WORDS = ['a'];\n${inLoop('const all = WORDS;\n  log(new Set(all).size);')}`,
      'warning',
      '{\n  log(ALL_SET.size',
    ],
  ],
  advised: [[inLoop('log(new Set([1]));'), /passed to code/]],
  silent: [inLoop('log(new Set().add(i));'), `const seen = [];\n${inLoop('seen.push(i); log(new Set(seen).size);')}`],
});
