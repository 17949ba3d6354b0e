import assert from 'node:assert/strict';
import { loadSourceMap } from '../../../src/profiler/attribution/placement/source-map';
import { Project } from '../../support/project';

const MAP = JSON.stringify({ version: 3, sources: ['a.ts'], names: [], mappings: 'AACA' });
const COMMENT = '//# sourceMappingURL=';
const INLINE = `${COMMENT}data:application/json;base64,${Buffer.from(MAP).toString('base64')}`;

describe('the comment that names a source map', () => {
  const project = new Project({ 'a.ts': '\nf();', 'out.js.map': MAP });
  const load = (text) => loadSourceMap({ path: project.path('out.js'), text, isRebuilt: false }, assert.fail);

  for (const [name, text] of Object.entries({
    'on a line with code': `f();${INLINE}`,
    'with commas in its data': `f();\n${COMMENT}data:application/json,${encodeURI(MAP)}`,
    "in a runner's wrapper": `(function () { f();\n${INLINE}\n});`,
    'as a block': 'f();\n/*# sourceMappingURL=out.js.map */',
    'below the inline map of an earlier step': `f();\n${COMMENT}data:application/json,{}\n${COMMENT}out.js.map`,
  })) {
    it(`is followed ${name}`, () => {
      const { file, line } = load(text)(0, 0);
      assert.deepEqual([file.path, line], [project.path('a.ts'), 1]);
    });
  }

  it('is not a line of a template', () => {
    for (const line of [INLINE, `${COMMENT}out.js.map`]) assert.equal(load(`f(\`\n${line}\n\`);`), undefined);
  });
});
