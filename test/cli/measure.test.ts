import assert from 'node:assert/strict';
import { compareMeasurements } from '../../src/report/measurement';
import { assertNear, CHURN, Project } from '../support/project';

describe('measuring a change', () => {
  const measure = (text) => {
    const project = new Project({ 'a.js': `${CHURN}${text}` });
    assert.equal(project.cli(['measure', '--runs', '3', '--out', 'out.json', 'a.js']).status, 0);
    assert.deepEqual(project.leftovers(), []);
    return JSON.parse(project.read('out.json'));
  };

  it('finds the bytes of real runs, a gain, and a change of output', () => {
    const before = measure(`churn(2e6); console.log('a');`);
    for (const { bytes, gcMs } of before.runs) assertNear(bytes, 2e6 * 48, gcMs > 0 ? 0.1 : 0);
    const gain = compareMeasurements(before, measure(`churn(1e6); console.log('a');`));
    assert.match(gain.lines[0], /^Allocated: .* \(-(4[5-9]|5[0-2])%\)$/);
    assert.equal(gain.lines[3], 'The output is the same.');
    assert.equal(compareMeasurements(before, measure(`churn(1e6); console.log('b');`)).verdict, 'differs');
  });

  const series = (times, { bytes = 1e8, outcome = () => 'same' } = {}) => ({
    runs: times.map((ms) => ({ ms, bytes, gcMs: 10, outcome: outcome(ms) })),
  });

  it('never calls noise a gain', () => {
    const verdict = (before, after) => compareMeasurements(series(before), series(after)).verdict;
    assert.equal(verdict([900, 1000, 1400], [700, 800, 950]), 'same');
    assert.equal(verdict([1000, 1000, 1001], [950, 950, 951]), 'same');
    assert.equal(verdict([1000], [500]), 'same');
    assert.equal(verdict([990, 1000, 1020], [690, 700, 730]), 'better');
  });

  it('sees no gain in a program that fails either way', () => {
    const { verdict, summary } = compareMeasurements(measure('churn(2e6); throw 1;'), measure('throw 1;'));
    assert.deepEqual([verdict, /fails with and without/.test(summary)], ['same', true]);
  });

  it('calls fewer bytes in more time worse', () => {
    assert.equal(
      compareMeasurements(series([990, 1000, 1020]), series([1490, 1500, 1510], { bytes: 1e7 })).verdict,
      'worse',
    );
  });

  it('does not blame the change for output that varies by itself', () => {
    const varying = series([1, 2, 3], { outcome: String });
    assert.match(compareMeasurements(varying, varying).summary, /No gain beyond noise\. The output varies/);
  });
});
