import assert from 'node:assert/strict';
import { buildSync } from 'esbuild';

it("the extension's entry holds no parser and no schema", () => {
  const options = { bundle: true, platform: 'node', external: ['vscode'], write: false, metafile: true } as const;
  const inputs = Object.keys(buildSync({ ...options, entryPoints: ['src/extension.ts'] }).metafile.inputs);
  assert.ok(inputs.includes('src/editor/marks/gutter.ts'));
  const heavy = inputs.filter((file) => /node_modules\/(@?typescript|acorn|zod)|src\/analysis/.test(file));
  // These two are lists of names, and import nothing.
  assert.deepEqual(heavy.sort(), ['src/analysis/files/kinds.ts', 'src/analysis/rules/names.ts']);
});
