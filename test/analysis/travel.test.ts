// A function that is sent away as text, or cut out by a compiler, cannot see its module.
import assert from 'node:assert/strict';
import { findings, fixedAlike, output } from './programs';

const TASK = "function () { return new Set(['a', 'b']).has('a'); }";
const options = { scope: 'functions' };

describe('a function that runs elsewhere', () => {
  const SENDERS = `const run = (f) => isolated('(' + f + ')()');
const chrome = { scripting: { executeScript: (o) => run(o.func) } }, browser = { execute: run };
const page = { $$eval: (s, f) => run(f), waitForFunction: run, addInitScript: run };
const db = { mapReduce: run, find: (o) => run(o.$where) };`;
  for (const call of [
    'chrome.scripting.executeScript({ target: { tabId: 1 }, func: # })',
    'browser.execute(#)',
    "page.$$eval('a', #)",
    'page.waitForFunction(#)',
    'page.addInitScript(#)',
    'db.mapReduce(#)',
    'db.find({ $where: # })',
  ]) {
    it(`still runs through ${call}`, () => {
      const code = `const { chrome, browser, page, db } = isolated(${JSON.stringify(`const isolated = (text) => new Function('return ' + text)(); ${SENDERS}; ({ chrome, browser, page, db })`)});\nlog(${call.replace('#', TASK)});`;
      assert.deepEqual(output(code), ['true']);
      assert.equal(fixedAlike(code, options).fixed, 0);
    });
  }

  for (const code of [
    'users.aggregate([{ $addFields: { a: { $function: { body: #, args: [], lang: "js" } } } }]);',
    'users.aggregate([{ $group: { a: { $accumulator: { init: # } } } }]);',
    'const o = {}; o.map = #; User.mapReduce(o);',
    'const map = #; users.mapReduce(map, reduce);',
    'User.find().$where(#);',
    "db.put({ _id: '_design/a', views: { byName: { map: # } } });",
    "const map = function (doc) { if (new Set(['a', 'b']).has(doc.kind)) emit(doc.id); };",
    'db._executeTransaction({ collections: {}, action: # });',
    "import { Gesture } from 'react-native-gesture-handler'; Gesture.Pan().minDistance(1).onUpdate(#);",
    "import { Gesture } from 'react-native-gesture-handler'; const moved = #; Gesture.Pan().onEnd(moved);",
    'useAnimatedStyle(#);',
    'useAnimatedScrollHandler({ onScroll: # });',
    'withTiming(1, {}, #);',
    "import { runOnUI as onUI } from 'react-native-reanimated'; onUI(#)();",
    "'worklet'; export const a = #;",
    'class A { __workletClass = true; a = #; }',
  ]) {
    it(`is left alone in ${code}`, () => {
      const found = findings(code.replace('#', TASK), { ...options, fileName: 'a.js' });
      assert.deepEqual(
        found.map(({ fixes }) => fixes),
        [[]],
      );
      assert.match(found[0].refusal.reason, /without this module/);
    });
  }

  for (const code of ['input.onChange(#);', 'list.map(#);', 'const table = { map: # };']) {
    it(`is not seen in ${code}, where no such library is named`, () => {
      assert.ok(findings(code.replace('#', TASK), options)[0].fixes.length > 0);
    });
  }
});
