// Bundles every entry point into dist/, which serves both the .vsix and the npm package.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { writeNotices } from './notices';
import { registerRules } from './register-rules';

const ENTRIES: Record<string, string> = {
  extension: 'src/extension.ts',
  'editor-worker': 'src/editor/worker/main.ts',
  cli: 'src/cli/main.ts',
  'lint-command': 'src/cli/lint/run.ts',
  index: 'src/index.ts',
  testing: 'src/testing/index.ts',
  eslint: 'src/eslint/index.ts',
  'agent-watcher': 'src/profiler/agent/watcher.ts',
  'agent-env-file': 'src/profiler/agent/env-file-main.ts',
  'agent-rewriter': 'src/profiler/counters/rewriter.ts',
  'loader-compiler': 'src/profiler/loader/compiler.ts',
};

/** These share a thread with the program, and would show in the report of its coverage tool under a file's name. */
const GUESTS: Record<string, string> = {
  'agent-preload': 'src/profiler/agent/preload.ts',
  'agent-trial': 'src/trial/agent/main.ts',
  'loader-register': 'src/profiler/loader/register.ts',
  'loader-hooks': 'src/profiler/loader/hooks.ts',
};

/** Large parts that several bundles use, or that only some commands need, stay in one file of their own. */
const sharedBundles: Plugin = {
  name: 'shared-bundles',
  setup(bundler) {
    bundler.onResolve({ filter: /^typescript(\/lib\/tsserverlibrary)?$/ }, () => ({
      path: './typescript.js',
      external: true,
    }));
    bundler.onResolve({ filter: /^\.\/run$/ }, ({ importer }) =>
      importer === path.resolve('src/cli/lint/command.ts') ? { path: './lint-command.js', external: true } : undefined,
    );
  },
};

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  outdir: 'dist',
  metafile: true,
  logLevel: 'warning',
} satisfies BuildOptions;

const FOR_LIBRARIES = {
  // The other build of this one loads its parts in a way that a bundler cannot follow.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  // A user cannot update the bundled list of browsers, so it must not ask them to.
  define: { 'process.env.BROWSERSLIST_IGNORE_OLD_DATA': '"true"' },
} satisfies BuildOptions;

async function main(): Promise<void> {
  process.chdir(path.join(__dirname, '..'));
  for (const file of registerRules('.')) console.error(`Updated the list of rules in ${file}.`);
  rmSync('dist', { recursive: true, force: true });
  const results = await Promise.all([
    build({ ...common, entryPoints: ENTRIES, external: ['vscode'], plugins: [sharedBundles], ...FOR_LIBRARIES }),
    build({ ...common, entryPoints: GUESTS, footer: { js: '//# sourceURL=node:alloclens' } }),
    build({ ...common, entryPoints: { typescript: 'typescript' }, minify: true }),
    build({
      ...common,
      entryPoints: { 'flame-graph': 'src/flame-graph/browser/main.ts' },
      platform: 'browser',
      target: 'chrome120',
      format: 'iife',
      minify: true,
    }),
  ]);
  writeShim();
  writeNotices(
    results.flatMap((result) => Object.keys(result.metafile.inputs)),
    'dist/THIRD-PARTY-NOTICES.txt',
  );
}

/** In a folder of its own, as that goes on PATH. A checkout on Windows may have line ends that `sh` cannot read. */
function writeShim(): void {
  mkdirSync('dist/bin');
  const text = readFileSync('src/profiler/agent/node.sh', 'utf8').replaceAll('\r\n', '\n');
  writeFileSync('dist/bin/node', text, { mode: 0o755 });
}

main().catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
