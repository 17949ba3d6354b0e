// A script shares its top level with every other script of a page, and may be loaded twice.
import assert from 'node:assert/strict';
import vm from 'node:vm';
import { fixAll } from '../../src/analysis';

const fixed = (code, fileName = 'a.js') => fixAll(code, { fileName, scope: 'functions' });

/** What the scripts of one page log, and the globals that they leave. */
function page(scripts: string[], probe = '') {
  const out = [];
  const context = vm.createContext({
    log: (value) => out.push(value),
    define: (...parts) => parts.at(-1)(),
    jQuery: (ready) => ready(),
    document: { addEventListener: (_, ready) => ready() },
  });
  for (const script of [...scripts, probe]) vm.runInContext(script, context);
  return { out, globals: Object.keys(context) };
}

const umd = (name, body) => `(function (root, factory) {
  if (typeof module === 'object' && module.exports) module.exports = factory();
  else root.${name} = factory();
})(this, function () {
  return function (str) { var out = ${body}; return out; };
});
`;

describe('a script', () => {
  it('keeps the constants of a UMD factory apart from those of another', () => {
    const scripts = [umd('slug', "str.replace(/[^a-z0-9]+/g, '-')"), umd('digits', "str.replace(/\\D+/g, '')")];
    const after = scripts.map((script) => fixed(script));
    const probe = "log(slug('room 12 b')); log(digits('room 12 b'));";
    assert.deepEqual(
      after.map((result) => result.fixed),
      [1, 1],
    );
    assert.deepEqual(page(scripts, probe).out, ['room-12-b', '12']);
    assert.deepEqual(
      page(
        after.map(({ text }) => text),
        probe,
      ),
      page(scripts, probe),
    );
    assert.match(after[0].text, /^\}\)\(this, function \(\) \{\n {2}var \w+ = \/\[\^a-z0-9\]\+\/g;\n\n {2}return/m);
  });

  const BODY = "for (const w of 'a b,c'.split(',')) log(w.split(/\\s+/).length);";
  for (const wrapper of [
    '(() => {\n  #\n})();',
    "(function () {\n  'use strict';\n  #\n}());",
    '!function () { # }();',
    'void function () {\n  #\n}.call(this);',
    '(async () => {\n  #\n})();',
    'var lib = (function () {\n  #\n})();',
    'new function () {\n  #\n}();',
    '{\n  #\n}',
    "define(['a'], function () {\n  #\n});",
    'jQuery(function () {\n  #\n});',
    "document.addEventListener('DOMContentLoaded', () => {\n  #\n});",
    'if (!this.other) {\n  (() => {\n    #\n  })();\n}',
    'try {\n  (() => {\n    #\n  })();\n} catch {}',
    '(() => {\n  #\n})();\n(() => {\n  #\n})();',
  ]) {
    it(`can be loaded twice and leaves no new global in ${JSON.stringify(wrapper)}`, () => {
      const code = wrapper.replaceAll('#', BODY);
      const { text, fixed: count } = fixed(code);
      assert.ok(count > 0);
      assert.deepEqual(page([text, text]), page([code, code]), text);
    });
  }

  it('can be loaded twice where it has no wrapper, and names its globals after its file', () => {
    const code = 'function words(text) { const all = text.split(/\\s+/); return all.length; }';
    const { text } = fixed(code, 'js/word-count.js');
    assert.match(text, /^var WORD_COUNT_\w+ = /);
    assert.deepEqual(page([text, text], "log(words('a b'))").out, [2]);
  });

  it('keeps its wrapper strict', () => {
    const code = "(function () {\n  'use strict';\n  [1].forEach(function () { log(/a/.test(this)); });\n})();";
    assert.match(fixed(code).text, /^\(function \(\) \{\n {2}'use strict';\n\n {2}var /);
  });

  it('gets no constant outside a wrapper that has no braces', () => {
    const code = "(() => 'ab'.split('').forEach((x) => log(new Set(['a']).has(x))))();";
    assert.deepEqual(page([fixed(code).text, fixed(code).text]), page([code, code]));
  });

  it('is a module where it shows that it is one', () => {
    for (const [sign, fileName] of [["const fs = require('fs');"], ['export {};'], ['', 'a.mjs']])
      assert.match(fixed(`${sign}\n(() => {\n  ${BODY}\n})();`, fileName).text, /^const WHITESPACE_PATTERN/m);
  });
});
