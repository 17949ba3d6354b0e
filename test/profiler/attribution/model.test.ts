import assert from 'node:assert/strict';
import { modelSites } from '../../../src/profiler/attribution/model/sites';
import { bodiesOf, TIMES } from './code';

/** The counted site that starts with `start`, after `measured` has been added to its evaluation. */
function siteOf(body, start, measured = {}) {
  const text = `function f(a, b) { ${body} }`;
  const { flow, context } = bodiesOf(text).named('f').code;
  const isIt = ({ node }) => text.startsWith(start, node.start) && node.end - node.start === start.length;
  Object.assign(flow.evaluations.find(isIt), measured);
  return modelSites(flow, context).find(isIt);
}

/** The sizes up to 2 kB that an emission has at least a fifth of the time. */
function usualSizes({ sizes }) {
  return Array.from({ length: 256 }, (_, at) => 8 * at).filter((size) => sizes(size) >= 0.2);
}

describe('the model of sites', () => {
  for (const [start, kind, sizes, body = `return ${start};`] of [
    ['{ a, b }', 'object', [40, 56]],
    ['[a, b]', 'array', [32, 48]],
    ['() => 1', 'function', [56]],
    ['new Array(100)', 'new', [816, 848, 864]],
    ['new P()', 'new', [40], 'class P { x = 1; constructor() { this.y = this.x = 2; } } return new P();'],
  ]) {
    it(`makes ${start} at ${sizes.join(' or ')} bytes, every time`, () => {
      const site = siteOf(body, start);
      const [own] = site.emissions;
      assert.deepEqual([site.kind, site.count, usualSizes(own), own.certainty > 0], [kind, TIMES, sizes, true]);
    });
  }

  it('sizes an array and a text by the lengths that the run measured', () => {
    const lengths = { least: 100, mean: 100, most: 100 };
    const sized = (code) => siteOf(`return ${code};`, code, { lengths }).emissions;
    assert.deepEqual(usualSizes(sized('new Array(a)')[0]), [816, 848, 864]);
    assert.deepEqual(usualSizes(sized('a.toUpperCase()')[0]), [120]);
    assert.deepEqual(usualSizes(sized('a.concat(b)')[1]), [816]);
  });

  it('lets a replace allocate as often as it changed something', () => {
    const times = (changed) => siteOf('return a.replace(b, b);', 'a.replace(b, b)', { changed }).emissions[0].times;
    assert.deepEqual([times(TIMES), Math.round(times(TIMES / 2) / 100), Math.round(times(0) / 100)], [TIMES, 5, 0]);
  });

  it('takes a property that is written from itself for a possible fraction', () => {
    const [box] = siteOf('a.x = b.y * 0.5; a.x -= b.x;', 'a.x -= b.x').emissions;
    assert.deepEqual([box.class, box.rate > 0.1], ['Number', true]);
  });
});
