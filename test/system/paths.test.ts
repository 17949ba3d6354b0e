import assert from 'node:assert/strict';
import { pathInside, pathKey, pathOfUrl } from '../../src/system/paths';

const COMPOSED = 'caf\u00e9';
const DECOMPOSED = 'cafe\u0301';

describe('two spellings of a path', () => {
  const pairs = [
    ['win32', 'c:\\Code\\a.ts', 'C:\\Code\\a.ts', true],
    ['win32', 'C:/code/A.TS', 'C:\\Code\\a.ts', true],
    ['win32', '\\\\?\\C:\\Code\\a.ts', 'c:\\Code\\lib\\..\\a.ts', true],
    ['win32', '\\\\?\\UNC\\Server\\share\\a.ts', '\\\\server\\Share\\a.ts', true],
    ['win32', 'C:\\Code\\a.ts', 'D:\\Code\\a.ts', false],
    ['win32', `C:\\${COMPOSED}.ts`, `C:\\${DECOMPOSED}.ts`, false],
    ['darwin', '/var/folders/a.ts', '/private/var/folders/a.ts', true],
    ['darwin', '/tmp/a.ts', '/private/tmp/a.ts', true],
    ['darwin', '/Users/me/App.ts', '/users/me/app.ts', true],
    ['darwin', `/Users/${COMPOSED}/a.ts`, `/Users/${DECOMPOSED}/a.ts`, true],
    ['darwin', '/various/a.ts', '/private/various/a.ts', false],
    ['linux', '/var/a.ts', '/private/var/a.ts', false],
    ['linux', '/code/App.ts', '/code/app.ts', false],
    ['linux', `/${COMPOSED}.ts`, `/${DECOMPOSED}.ts`, false],
    ['linux', '/code/a\\b.ts', '/code/a/b.ts', false],
  ];
  for (const [platform, first, second, same] of pairs) {
    it(`are ${same ? 'one file' : 'two files'} on ${platform}: ${first} and ${second}`, () => {
      assert.equal(pathKey(first, platform) === pathKey(second, platform), same);
    });
  }
});

describe('a path from a folder', () => {
  const cases = [
    ['win32', 'c:\\code\\', 'C:\\Code\\Src\\A.ts', 'Src/A.ts'],
    ['win32', 'C:\\', 'c:\\a.ts', 'a.ts'],
    ['win32', '\\\\server\\share', '\\\\SERVER\\share\\src\\a.ts', 'src/a.ts'],
    ['win32', 'C:\\code', 'D:\\code\\a.ts', undefined],
    ['win32', 'C:\\code', 'C:\\code2\\a.ts', undefined],
    ['win32', 'C:\\code', 'node:fs', undefined],
    ['darwin', '/var/x', '/private/var/x/Src/a.ts', 'Src/a.ts'],
    ['darwin', `/Users/${DECOMPOSED}`, `/users/${COMPOSED}/${DECOMPOSED}.ts`, `${DECOMPOSED}.ts`],
    ['linux', '/', '/a.ts', 'a.ts'],
    ['linux', '/code', '/code', ''],
    ['linux', '/code', '/code/..a/b.ts', '..a/b.ts'],
    ['linux', '/code', '/code/../a.ts', undefined],
    ['linux', '/code/src', '/code', undefined],
    ['linux', '/code', '/Code/a.ts', undefined],
  ];
  for (const [platform, folder, file, inside] of cases) {
    it(`is ${inside && inside} on ${platform} for ${file} in ${folder}`, () => {
      assert.equal(pathInside(folder, file, platform), inside);
    });
  }

  it('goes by the system that the folder is from', () => {
    assert.equal(pathInside('c:\\Code', 'C:\\code\\src\\a.ts'), 'src/a.ts');
    assert.equal(pathInside('/code', '/code/src/a.ts'), 'src/a.ts');
  });
});

describe("the path in a script's URL", () => {
  it('is one and the same for each way that Windows has to write it', () => {
    for (const url of ['file:///c:/My%20Code/a%23.js', 'c:/My Code/a#.js', '\\\\?\\C:\\My Code\\a#.js'])
      assert.equal(pathOfUrl(url, 'win32'), 'C:\\My Code\\a#.js');
    for (const url of ['file://server/share/a%20b.js', 'file:////server/share/a%20b.js', '//server/share/a b.js'])
      assert.equal(pathOfUrl(url, 'win32'), '\\\\server\\share\\a b.js');
  });

  it('is undefined where the script has no file', () => {
    for (const url of ['node:fs', 'evalmachine.<anonymous>', 'wasm://wasm/0012', 'file://host/a.js'])
      assert.equal(pathOfUrl(url, 'linux'), undefined);
  });
});
