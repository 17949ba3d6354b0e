import assert from 'node:assert/strict';
import { stripVTControlCharacters } from 'node:util';
import { assertAllocatesUnder } from '../../src/testing';
import { linkedProject } from '../support/project';

const CART = `
export const sink = [];
export function fill() {
  sink[0] = { a: 1 };
  sink[1] = { b: 2, c: 3 };
}
export async function later() {
  await 0;
  fill();
}
`;
const commonJs = (text) => `${text.replaceAll('export ', '')}module.exports = { fill, later };`;
const cases = (check) => `
  it('passes', () => ${check('fill', 3)});
  it('passes later', async () => { await ${check('later', 200)}; });
  it('fails, as under is strict', () => ${check('fill', 2)});
  it('fails later', async () => { await ${check('later', 2)}; });`;
const expecting = cases((block, objects) => `expect(${block}).toAllocateUnder({ objects: ${objects} })`);

describe('the matchers', () => {
  const required = `const { fill, later } = require('./cart.js'); const testing = require('alloclens/testing');`;
  const runners = {
    'mocha with Chai': {
      command: ['../node_modules/mocha/bin/mocha.js', 'a.test.js'],
      text: `${required} const { expect } = require('chai').use(testing.chaiPlugin);
        ${cases((block, objects) => `expect(${block}).to.allocateUnder(${objects}).objects`)}`,
      summary: /2 passing[^]*2 failing/,
    },
    Jest: {
      command: ['../node_modules/jest/bin/jest.js', '--no-cache', 'a.test.js'],
      text: `${required} expect.extend(testing.matchers); ${expecting}`,
      summary: /2 failed, 2 passed/,
    },
    Vitest: {
      command: ['../node_modules/vitest/vitest.mjs', 'run', '--no-cache'],
      text: `import { expect, it } from 'vitest'; import { fill, later } from './cart.js';
        import { matchers } from 'alloclens/testing'; expect.extend(matchers); ${expecting}`,
      summary: /2 failed \| 2 passed/,
    },
    'node:test': {
      command: ['--test', '--test-reporter=tap', 'a.test.js'],
      text: `${required} const { it } = require('node:test');
        ${cases((block, objects) => `testing.assertAllocatesUnder(${block}, { objects: ${objects} })`)}`,
      summary: /# pass 2\n# fail 2/,
    },
  };

  for (const [name, { command, text, summary }] of Object.entries(runners)) {
    it(`pass and fail a budget in ${name}, with a table`, () => {
      const project = linkedProject({
        'package.json': '{}',
        'cart.js': name === 'Vitest' ? CART : commonJs(CART),
        'a.test.js': text,
      });
      const { stdout, stderr } = project.node(command);
      const output = stripVTControlCharacters(stdout + stderr);
      assert.match(output, summary);
      assert.match(output, /to allocate under 2 objects, but it allocated 2 objects/);
      assert.match(output, /<PWD>\/cart\.js +4 +Object +1 +\d+/);
    });
  }

  it('fail a Chai assertion that has no unit', () => {
    const project = linkedProject({
      'a.js': `require('chai').use(require('alloclens/testing').chaiPlugin).expect(() => {}).to.allocateUnder(1);`,
    });
    assert.match(project.node(['a.js']).stderr, /checks nothing until \.objects or \.bytes/);
  });

  it('fail a block that is over either of two limits', () => {
    const sink = [null];
    const block = () => void (sink[0] = { a: 1 });
    assertAllocatesUnder(block, { objects: 1e4, bytes: 1e6 });
    for (const budget of [
      { objects: 1, bytes: 1e6 },
      { objects: 1e4, bytes: 1 },
    ])
      assert.throws(() => assertAllocatesUnder(block, budget), /Expected the block to allocate under/);
  });

  it('refuse a budget that checks nothing', () => {
    for (const budget of [undefined, 6, {}, { object: 6 }, { objects: NaN }, { bytes: '1 kB' }, { warmup: 1 }]) {
      assert.throws(() => assertAllocatesUnder(() => {}, budget), /A budget gives objects, bytes or both/);
    }
  });

  it('have types that accept right use and reject wrong use', () => {
    const project = linkedProject({
      'a.mts': `
        import { expect as jest } from '@jest/globals';
        import { expect as vitest } from 'vitest';
        import { trace } from 'alloclens';
        import { assertAllocatesUnder, matchers } from 'alloclens/testing';
        jest.extend(matchers);
        vitest.extend(matchers);
        jest(() => 1).toAllocateUnder({ objects: 1 });
        vitest(() => 1).toAllocateUnder({ bytes: 1 });
        vitest(() => 1).to.allocateUnder(1).objects;
        await assertAllocatesUnder(async () => 1, { objects: 9 }).then();
        const chain = trace(() => 1).allocations().groupBy('file');
        const sizes: number[] = chain.bytes().sortBySize().toArray();
        const file: string = chain.toArray()[0].file;
        // @ts-expect-error: not grouped by line
        chain.toArray()[0].line;
        // @ts-expect-error: no such figure
        jest(() => 1).toAllocateUnder({ megabytes: 1 });`,
    });
    const { stdout } = project.node([
      '../node_modules/typescript/bin/tsc',
      '--noEmit',
      '--strict',
      '--skipLibCheck',
      '--module',
      'nodenext',
      'a.mts',
    ]);
    assert.equal(stdout, '');
  });
});
