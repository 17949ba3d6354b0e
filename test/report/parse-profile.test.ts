import assert from 'node:assert/strict';
import { parseProfile } from '../../src/report/parse-profile';
import { profileOf } from './profiles';

describe('the check of a saved profile', () => {
  it('refuses a call that is its own caller', () => {
    const profile = profileOf([1000]);
    assert.deepEqual(parseProfile(profile, 'a.json'), profile);
    profile.calls[0].parent = 0;
    assert.throws(() => parseProfile(profile, 'a.json'), /a\.json is damaged.* at calls/);
  });
});
