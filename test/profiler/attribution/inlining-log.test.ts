import assert from 'node:assert/strict';
import { parseInlining, readInlining } from '../../../src/profiler/inlining-log';
import { Project } from '../../support/project';

describe("the reader of V8's log", () => {
  const text = `function inner(a) { return a + 1; }
function middle(a) { return inner(a) * 2; }
function outer(a) {
  /*
INLINE (fake) id{0,0} AS 0 AT <-1:1>
  */
  return middle(a);
}
for (const f of [inner, middle, outer]) %PrepareFunctionForOptimization(f);
outer(1); outer(2);
%OptimizeFunctionOnNextCall(outer);
outer(3);`;
  const flags = ['--allow-natives-syntax', '--print-opt-source', '--redirect-code-traces'];
  let project;
  before(() => {
    project = new Project({ 'a.js': text });
    project.node([...flags, '--redirect-code-traces-to=a.log', 'a.js']);
  });

  it('gives each call with its parent and offset, whatever the source says', () => {
    const named = (name) => ({
      label: `${project.path('a.js')}:${name}`,
      start: text.indexOf(`${name}(`) + name.length,
    });
    assert.deepEqual(readInlining([project.path('a.log')]), [
      {
        host: named('outer'),
        calls: [
          { callee: named('middle'), parent: -1, offset: text.indexOf('middle(a);') },
          { callee: named('inner'), parent: 0, offset: text.indexOf('inner(a) *') },
        ],
        isReplaced: false,
      },
    ]);
  });

  it('marks a compilation that a later one replaced, and takes a log that is cut off', () => {
    const lines = project.read('a.log').trimEnd().split('\n');
    const summary = (all) => parseInlining(all).map(({ calls, isReplaced }) => [calls.length, isReplaced]);
    assert.deepEqual(summary([...lines, ...lines.slice(0, -1)]), [
      [2, true],
      [1, false],
    ]);
  });
});
