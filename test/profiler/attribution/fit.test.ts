import assert from 'node:assert/strict';
import { fitSamples, unexplained } from '../../../src/profiler/attribution/fit';
import { possibleSizes } from '../../../src/profiler/attribution/fit/sample-size';
import { always, atMostOne } from '../../../src/profiler/attribution/model/emission';
import { oneOf } from '../../../src/profiler/attribution/model/sizes';
import { assertNear } from '../../support/project';

/** `objects` objects of one true size. */
const bucket = (size, objects, via = '') => ({ frame: 0, via, interval: 0, size, bytes: size * objects });
const claim = (emission, count, rest) => ({ emission, count, mostCount: count, whole: { count }, ...rest });
const frame = (buckets, ...claims) => ({ buckets, claims: [...claims, unexplained(1)] });
const objectsOf = ({ amounts }, ...claims) => claims.map((one) => Math.round(amounts.get(one)?.objects ?? 0));

describe('the fit', () => {
  it('gives a sample only to a site of its size and built-in', () => {
    const claims = [always(oneOf(32)), always(oneOf(48)), { ...always(oneOf(32)), via: 'split' }].map((emission) =>
      claim(emission, 1000),
    );
    const fit = fitSamples([frame([bucket(32, 1000), bucket(32, 700, 'split')], ...claims)], 1);
    assert.deepEqual(objectsOf(fit, ...claims), [1000, 0, 700]);
  });

  it('serves a site that always allocates up to its count, and a guess with the rest', () => {
    const [sure, guess] = [claim(always(oneOf(32)), 1000), claim(atMostOne(oneOf(32), 0.5), 50000)];
    const [first, second] = objectsOf(fitSamples([frame([bucket(32, 4000)], sure, guess)], 1), sure, guess);
    assertNear(first, 1000, 0.01);
    assert.equal(first + second, 4000);
  });

  it('leaves what no site can make unexplained', () => {
    const sampled = frame([bucket(64, 10)], claim(always(oneOf(32)), 10));
    assert.deepEqual(objectsOf(fitSamples([sampled], 1), ...sampled.claims), [0, 10]);
  });

  it("holds an inlined function to its count over all its hosts, so that a host's own guess gets the rest", () => {
    const whole = { count: 1000 };
    const [inFirst, inSecond] = [0, 1].map(() => claim(always(oneOf(32)), 500, { mostCount: 1000, whole }));
    const guess = claim(atMostOne(oneOf(32), 0.5), 5000);
    const fit = fitSamples([frame([bucket(32, 900)], inFirst), frame([bucket(32, 900)], inSecond, guess)], 1);
    const [first, second, guessed] = objectsOf(fit, inFirst, inSecond, guess);
    assert.equal(first, 900);
    assertNear(second, 100, 0.1);
    assertNear(guessed, 800, 0.02);
  });

  it('prefers the inlined guess that its own frame bore out during the warm-up', () => {
    const interval = 6720;
    const size = 32 * Math.round(1 / -Math.expm1(-32 / interval));
    const samples = (count) => [{ frame: 0, via: '', interval, size, bytes: size * count }];
    assert.deepEqual(possibleSizes({ interval, size }), [32]);
    const homes = [samples(20), []];
    const [seen, unseen] = homes.map((buckets) =>
      claim(atMostOne(oneOf(32), 0.5), 1e6, { home: { buckets, calls: 1e5 } }),
    );
    const fit = fitSamples([frame(samples(2000), seen, unseen), frame(homes[0])], interval);
    const [withEvidence, without] = objectsOf(fit, seen, unseen);
    assert.ok(withEvidence > 20 * without, `${withEvidence} and ${without}`);
  });
});
