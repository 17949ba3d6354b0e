import assert from 'node:assert/strict';
import { formatSummary } from '../../src/report/summary';
import { profileOf } from './profiles';

describe('the table of hotspots', () => {
  it("gives a line's count, as the gutter does, also where a hidden allocation has most of its bytes", () => {
    const profile = profileOf([5e6, 1e6]);
    const [first, second] = profile.files[0].sites;
    profile.files[0].sites = [
      first,
      { ...first, column: 9, kind: 'hidden', text: 'list.sort()', count: 0, bytes: 60e6 },
      { ...second, kind: 'hidden', count: 0 },
    ];
    const text = formatSummary(profile, { cwd: '/project', limit: 10, read: () => undefined });
    assert.match(text, / 100,000 +app\.js:1 /);
    assert.match(text, / - +app\.js:2 /);
  });
});
