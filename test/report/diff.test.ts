import assert from 'node:assert/strict';
import { diffProfiles } from '../../src/report/diff';
import { profileOf } from './profiles';

describe('a diff', () => {
  it('lists the largest change first, whether a rise or a fall', () => {
    const { changes } = diffProfiles(profileOf([50e6, 50e6, 50e6]), profileOf([60e6, 20e6, 70e6]), 0.15);
    assert.deepEqual(
      changes.map(({ line, bytes }) => [line, bytes]),
      [
        [2, -30e6],
        [3, 20e6],
        [1, 10e6],
      ],
    );
  });

  it('names a line that shrank after the expression that had the bytes', () => {
    const [base, next] = [profileOf([5e6]), profileOf([5e6])];
    const [site] = base.files[0].sites;
    base.files[0].sites.push({ ...site, column: 9, kind: 'growth', text: '...all', count: 0, bytes: 60e6 });
    assert.deepEqual(
      diffProfiles(base, next, 0.15).changes.map(({ text, bytes }) => [text, bytes]),
      [['...all', -60e6]],
    );
  });

  it('warns where either profile is partial', () => {
    const [whole, partial] = [profileOf([50e6]), profileOf([50e6], { state: 'partial' })];
    const warnings = (base, next) => diffProfiles(base, next, 0.15).warnings;
    assert.match(warnings(partial, whole).join(), /is partial/);
    assert.match(warnings(whole, partial).join(), /is partial/);
    assert.deepEqual(warnings(whole, whole), []);
  });
});
