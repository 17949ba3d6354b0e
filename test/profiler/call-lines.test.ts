import assert from 'node:assert/strict';
import { CHURN, Project } from '../support/project';

describe('the calling line', () => {
  const LIBRARY = `${CHURN}
    const wrapped = () => (n) => churn(n);
    module.exports = { churn, renamed: wrapped(), Tool: class { run = wrapped(); } };`;
  const BODY = `
    function byName() {
      Math.abs(1);
      lib.churn(1e5); // by name
    }
    function byImport() {
      byName();
      lib.renamed(1e5); // by import
    }
    function byInstance(other) {
      const tool =
        new lib.Tool();
      other(tool);
    }
    function twice() {
      lib.churn(1e5);
      lib.churn(1e5);
    }
    function inNode() {
      for (let i = 0; i < 1e4; i++)
        util.inspect({ i }); // in Node
    }
    byImport(); twice(); inNode();
    byInstance(function handed(tool) {
      [1].includes(2);
      tool.run(1e5); // the only call left
    });`;
  const heads = {
    'a.cjs': `const lib = require('lib'), util = require('util');`,
    'a.ts': `import lib from 'lib'; import * as util from 'node:util';`,
  };

  for (const [file, head] of Object.entries(heads)) {
    it(`is told in ${file} where only one line can have called`, () => {
      const project = new Project({ [file]: head + BODY, 'node_modules/lib/index.js': LIBRARY });
      const { calls, functions, files } = project.profile([file]).profile;
      const lines = project.read(file).split('\n');
      const isMine = (call) => files[functions[call.function].file].package === null;
      const markers = (name) => {
        const out = calls.filter((call) => !isMine(call) && functions[calls[call.parent]?.function]?.name === name);
        return [...new Set(out.map(({ line }) => line && lines[line - 1].split('// ')[1]))];
      };
      const found = ['byName', 'byImport', 'handed', 'inNode', 'twice'].map(markers);
      assert.deepEqual(found, [['by name'], ['by import'], ['the only call left'], ['in Node'], [undefined]]);
    });
  }
});
