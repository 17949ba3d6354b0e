import assert from 'node:assert/strict';
import { ArrayGrowth } from '../../src/profiler/agent/array-growth';
import { Project } from '../support/project';

const LENGTH = 200000;
/** A lookup by a string may have to flatten its key, which can be of any size. */
const RATE = `function rate(country) {
  const rates = new Map([['de', 19], ['fr', 20]]);
  return rates.get(country) ?? 0; // GETS
}`;
const bytesOf = ({ sites }, made) => sites.reduce((sum, site) => sum + (site.class === made ? site.bytes : 0), 0);

describe('an array that grows to megabytes in optimized code', () => {
  for (const [start, grow] of [
    ['[]', 'orders.push(order)'],
    ["[{ country: 'de' }]", 'orders.push(order)'],
    ["Array.from({ length: 50 }, () => ({ country: 'de' }))", 'orders.push(order)'],
    ['[]', 'orders.push(order, order, order)'],
    ['new Array()', 'orders[i] = order'],
  ]) {
    it(`has its copies on the line of ${grow}, after ${start}`, () => {
      const text = `${RATE}
        function main(countries) {
          const orders = ${start};
          for (let i = 0; i < ${LENGTH}; i++) {
            const order = { country: countries[i % 3] };
            ${grow}; // GROWS
          }
          let tax = 0;
          for (const order of orders) tax += rate(order.country);
          return tax;
        }
        main(['de', 'fr', 'us']);`;
      const { line } = new Project({ 'a.js': text }).profile(['a.js']);
      // Each store is two thirds of the next, so together they are three times the last, which holds every element.
      const least = 3 * 8 * LENGTH;
      assert.ok(bytesOf(line('a.js', 'GROWS'), 'Array') > 0.8 * least, JSON.stringify(line('a.js', 'GROWS').sites));
      assert.ok(bytesOf(line('a.js', 'GETS'), 'String') < 0.2 * least, JSON.stringify(line('a.js', 'GETS').sites));
    });
  }
});

describe('ArrayGrowth', () => {
  it('takes hardly any of many large objects of random sizes for a store', () => {
    const growth = new ArrayGrowth();
    let seed = 1;
    const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
    const sizes = Array.from({ length: 20000 }, () => 8 * Math.round(1000 * 10 ** random()));
    const taken = sizes.filter((size) => growth.sizeOfStore(size) !== undefined);
    assert.ok(taken.length < 0.005 * sizes.length, `${taken.length} of ${sizes.length}`);
  });

  it('follows two arrays that grow side by side, from the third store of each', () => {
    // As sampled on Node 20: `push(i)` onto `[1, 2, 3]`, and `push(i, i)` onto `[]`.
    const sizes = [17016, 16776, 25656, 25296, 38616, 38088, 58056, 57264];
    const growth = new ArrayGrowth();
    assert.deepEqual(
      sizes.map((size) => growth.sizeOfStore(size)),
      [undefined, undefined, undefined, undefined, 35480, 35480, 53352, 53352],
    );
  });
});
