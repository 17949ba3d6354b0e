import { describeRule, inLoop } from '../programs';

describeRule('constant-regex', {
  fixed: [
    [
      `const word = (text, flags) => new RegExp('^' + text, flags);\n${inLoop("log(word('1', 'i').test(i));")}`,
      'warning',
      "= word('1', 'i');",
    ],
    [inLoop('log(/todo/.test(i));'), 'info', 'const TODO_PATTERN = /todo/;'],
    [inLoop("log(new RegExp('todo', 'i').test(i));"), 'warning', "= new RegExp('todo', 'i');"],
    [`const WORD = /ab/;\n${inLoop('log(RegExp(`^${WORD.source}`).test(i));')}`, 'warning', '= RegExp(`^'],
    [inLoop("log(new RegExp('(?<=a)b').test(i));"), 'warning', "|| (bPattern = new RegExp('(?<=a)b'))"],
    [inLoop("try { log(new RegExp('a', 'y').sticky); } catch {}"), 'warning', '|| (aPattern ='],
    ["for (var i = 0; i < 2; i++) log(new RegExp('(?<=a)b').test(i));", 'warning', 'var bPattern;'],
    [
      inLoop("const word = 'a+';\n  log(new RegExp(word).test(i));"),
      'warning',
      "new RegExp('a+');\n\nfor (let i = 0; i < 3; i++) {\n  log(",
    ],
  ],
  advised: [
    [`const word = (text) => new RegExp(text, 'g');\n${inLoop("log(word('1').test(i));")}`, /`g` flag/],
    [inLoop('log(/a/g.test(i));'), /`g` flag/],
  ],
  silent: [
    inLoop("if (i > 5) new RegExp('(').test(i);"),
    inLoop("const word = /a/g; while (word.exec('aa'));"),
    "const router = require('router'); for (;;) log(router.match(/a/));",
    'function add(app) { app.use(1); for (;;) log(app.match(/a/)); }',
    'function add(app) { for (;;) log(app.match(/a/, handler)); }',
    'for (;;) expect(text).to.match(/a/);',
  ],
});
