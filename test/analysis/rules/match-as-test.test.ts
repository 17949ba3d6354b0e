import { describeRule, HEAVY } from '../programs';

const each = (body) => `for (const s of ['ab,c', '', 'b', ',,,']) {\n  ${body}\n}\n`;

describeRule(
  'match-as-test',
  {
    fixed: [
      [`const B = /b/g;\n${each('log(B.exec(s) === null);')}`, 'info', 'log(!B.test(s))'],
      [each('if (s.match(/^a/)) log(1);'), 'info', '.test(s))'],
      [each('log(s.match(/b/gi) === null);'), 'info', '= /b/i;'],
      [each('log(null != s.trim().match(/b/) && !s);'), 'info', '.test(s.trim()) && !s'],
      [`const B = /b/;\n${each('log(!s.match(B));')}`, 'info', 'log(!B.test(s))'],
    ],
    advised: [
      [`const B = /b/g;\n${each('if (s.match(B)) log(1);')}`, /`g` flag/],
      [each('if (s.match(/b/g)) log(RegExp.$1);'), /`g` flag/],
      [each('if (s.match(s)) log(1);'), /may be a string/],
      [each('try { if (s.match(/b/)) log(1); } catch {}'), /`try`/],
      [each('if (s.match(/* why */ /b/)) log(1);'), /comment/],
    ],
    silent: [each('log(s.match(/b/));'), each('log(s.match(/b/) || []);'), each('if (s?.match(/b/)) log(1);')],
  },
  HEAVY,
);

describeRule('match-as-test', {
  silent: [each('if (s.match(/^a/)) log(1);')],
});
