import assert from 'node:assert/strict';
import path from 'node:path';
import { ESLint } from 'eslint';
import tseslint from 'typescript-eslint';

// These files are not on disk, so the rules that need TypeScript's project cannot run on them.
const eslint = new ESLint({ cwd: path.join(__dirname, '../..'), overrideConfig: tseslint.configs.disableTypeChecked });

async function errors(file, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `src/analysis/${file}` });
  return messages.map(({ message }) => message).join('\n');
}

describe('the layers of src/analysis', () => {
  for (const [file, code, target] of [
    ['values/new.ts', "import { a } from '../safety/effects'; a();", 'safety'],
    ['values/new.ts', "import type { A } from '../hoist/combine'; export type B = A[];", 'hoist'],
    ['syntax/new.ts', "export { RULES } from '../rules';", 'rules'],
    ['syntax/new.ts', "export * from '..';", 'index'],
    ['syntax/new.ts', "void import('../../analysis/search/find');", 'search'],
    ['hoist/names/new.ts', "export * from '../style';", 'hoist'],
    ['finding.ts', "export type * from './text/edits';", 'text'],
  ]) {
    it(`refuse ${code} in ${file}`, async () => {
      assert.match(await errors(file, code), new RegExp(`may not import from "${target}"`));
    });
  }

  for (const file of ['new/a.ts', 'values/new/a.ts', 'new.ts']) {
    it(`refuse ${file}, which is in no layer`, async () => {
      assert.match(await errors(file, 'export const a = 1;'), /Add it to ANALYSIS_LAYERS/);
    });
  }

  it('allow imports from the same layer and from lower ones', async () => {
    const code = ['./style', './names', '../values/read', '../finding'].map((name) => `export * from '${name}';`);
    assert.equal(await errors('hoist/new.ts', code.join('\n')), '');
  });
});
