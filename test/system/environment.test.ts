import assert from 'node:assert/strict';
import { pathVariable } from '../../src/system/environment';

describe('pathVariable', () => {
  it('is the spelling that a child gets on Windows', () => {
    assert.equal(pathVariable({ Path: 'a' }, 'win32'), 'Path');
    assert.equal(pathVariable({ path: 'a', PATH: 'b', Path: 'c' }, 'win32'), 'PATH');
    assert.equal(pathVariable({}, 'win32'), 'PATH');
  });

  it('takes no other spelling elsewhere', () => {
    assert.equal(pathVariable({ path: 'a', PATH: 'b' }, 'linux'), 'PATH');
    assert.equal(pathVariable({ Path: 'a' }, 'darwin'), 'PATH');
  });
});
