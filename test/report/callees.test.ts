import assert from 'node:assert/strict';
import { callersByFunction, libraryCalls } from '../../src/report/callees';
import { SMALL_CALLS_NAME } from '../../src/report/profile';

/** A stack reads `main 3:lib.parse`: `main` calls `lib.parse` on line 3. A name with a dot is a library's. */
function profileOf(stacks) {
  const [functions, calls] = [[], []];
  for (const [stack, bytes] of Object.entries(stacks)) {
    let parent = -1;
    for (const frame of stack.split(' ')) {
      const [, line, word] = /^(?:(\d+):)?(.*)/.exec(frame);
      const name = word === 'small' ? SMALL_CALLS_NAME : word;
      if (!functions.some((known) => known.name === name)) functions.push({ name, file: /[.(]/.test(name) ? 1 : 0 });
      const number = functions.findIndex((known) => known.name === name);
      const at = calls.findIndex((call) => call.parent === parent && call.function === number);
      parent = at >= 0 ? at : calls.push({ parent, function: number, line: line && Number(line), bytes: 0 }) - 1;
    }
    calls[parent].bytes += bytes;
  }
  return {
    files: [
      { path: '/a.js', package: null },
      { path: '/node_modules/lib/a.js', package: 'lib' },
    ],
    functions,
    calls,
  };
}

function describeCalls({ functions }, calls = []) {
  return calls.map(
    ({ caller, line, callee, bytes }) => `${functions[caller].name}:${line ?? '?'} ${functions[callee].name} ${bytes}`,
  );
}

function charged(stacks) {
  const profile = profileOf(stacks);
  return describeCalls(profile, libraryCalls(profile));
}

function callers(name, stacks) {
  const profile = profileOf(stacks);
  return describeCalls(profile, callersByFunction(profile).get(profile.functions.findIndex((it) => it.name === name)));
}

describe('calls into libraries', () => {
  it('take all that is allocated below them, over every stack', () => {
    const stacks = {
      'main 2:f 3:lib.parse': 1,
      'main 2:f 3:lib.parse lib.lex': 10,
      'other f 3:lib.parse': 100,
      'main 2:f': 5,
    };
    assert.deepEqual(charged(stacks), ['f:3 lib.parse 111']);
  });

  it("leave a callback's bytes, and its own calls, to the callback", () => {
    const stacks = {
      'main 1:lib.each': 1,
      'main 1:lib.each back': 10,
      'main 1:lib.each back 7:lib.each lib.copy': 100,
    };
    assert.deepEqual(charged(stacks), ['back:7 lib.each 100', 'main:1 lib.each 1']);
  });

  it('fall to the function where the line is unknown, and to nobody where no user code called', () => {
    assert.deepEqual(charged({ 'main lib.parse': 3, 'lib.timer lib.parse': 9 }), ['main:? lib.parse 3']);
  });

  it('take small calls only from inside a library', () => {
    assert.deepEqual(charged({ 'main small': 3, 'main 1:lib.parse small': 9 }), ['main:1 lib.parse 9']);
  });
});

describe('callers', () => {
  it("are ranked by the function's own and its libraries' bytes", () => {
    const stacks = { 'a 1:f': 5, 'b 2:f': 1, 'b 2:f lib.parse lib.lex': 10, 'a 1:f g': 100 };
    assert.deepEqual(callers('f', stacks), ['b:2 f 11', 'a:1 f 5']);
  });

  it('see through recursion, and through a library that calls back', () => {
    const stacks = { 'a 1:f': 1, 'a 1:f 5:f 5:f': 10, 'a 1:f 6:lib.each f': 100, 'b 2:lib.each lib.step f': 7 };
    assert.deepEqual(callers('f', stacks), ['a:1 f 111', 'b:2 f 7']);
  });

  it("of a library's function are its direct ones, and the top level has none", () => {
    const stacks = { 'lib.load main 1:lib.parse 9:lib.lex': 4, 'lib.load main': 2 };
    assert.deepEqual(callers('lib.lex', stacks), ['lib.parse:9 lib.lex 4']);
    assert.deepEqual(callers('main', stacks), []);
  });
});
