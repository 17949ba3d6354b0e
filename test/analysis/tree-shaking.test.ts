import assert from 'node:assert/strict';
import { buildSync } from 'esbuild';
import { rollup } from 'rollup';
import { fixAll } from '../../src/analysis';
import { Project } from '../support/project';

const UNUSED = [
  "new Set('kk ll'.split(' ')).has(k)",
  "[...BASE, 'qq'].includes(k)",
  'new RegExp(`^${PREFIX}tt`).test(k)',
  "new RegExp('^' + PREFIX).test(k)",
  '({ aa: 1, bb: [2] })[k]?.length',
  '({ ...TABLE, cc: 3 })[k]',
  '({ [PREFIX]: 3 })[k]',
  '[TABLE.n, -TABLE.n].includes(k)',
  "new Map([['dd', /e/.source]]).get(k)",
  'Object.keys(TABLE)[k]',
  'JSON.parse(\'["ff"]\')[k]',
  "'-'.repeat(80) + k",
  "BASE.join('|').includes(k)",
  "new Intl.NumberFormat('en').format(k)",
  '/gg/.test(k)',
];
const library = `const BASE = ['mm', 'nn'];\nconst PREFIX = 'pp';\nconst TABLE = { n: 1 };\nexport const used = () => 1;\n${UNUSED.map(
  (value, i) => `export function unused${i}(k) { return ${value}; }\n`,
).join('')}`;

const BUNDLERS = {
  esbuild: (entry) => buildSync({ entryPoints: [entry], bundle: true, write: false }).outputFiles[0].text,
  Rollup: async (input) => (await (await rollup({ input })).generate({})).output[0].code,
};

const withoutComments = (code) => code.replace(/\/\/.*|\/\*.*?\*\//g, '').trim();

describe('an unused constant', () => {
  for (const [name, bundle] of Object.entries(BUNDLERS)) {
    for (const freeze of ['auto', 'always'] as const) {
      it(`leaves a bundle of ${name} with freeze ${freeze}`, async () => {
        const bundled = (text) =>
          bundle(
            new Project({ 'lib.mjs': text, 'app.mjs': "import { used } from './lib.mjs'; console.log(used());" }).path(
              'app.mjs',
            ),
          );
        const { text, fixed } = fixAll(library, { fileName: 'lib.mjs', scope: 'functions', freeze });
        assert.ok(fixed >= UNUSED.length - 2, text);
        assert.equal(withoutComments(await bundled(text)), withoutComments(await bundled(library)));
      });
    }
  }
});
