import path from 'node:path';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const folders = (...names) => ({
  regex: `(^|/)(${names.join('|')})(/|$)`,
  message: 'This import runs against the flow in docs/architecture.md.',
});
const noVscode = { regex: '^vscode$', message: 'Only src/editor imports vscode.' };
const noIo = {
  regex: '^(node:)?(fs|child_process|net|http|https|worker_threads|inspector)(/|$)',
  message: 'This folder does no I/O.',
};
const noPackages = {
  regex: '^(?!node:|\\.)',
  message: "The agent runs in the user's process and has no dependencies.",
};
const fronts = ['editor', 'cli', 'testing', 'eslint', 'config', 'flame-graph'];
const restrict = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

/** The folders and loose files of src/analysis, lowest first. Each may import only from those before it. */
const ANALYSIS_LAYERS = [
  'finding',
  'collections',
  'text',
  'files',
  'syntax',
  'source',
  'types',
  'heat',
  'escape',
  'values',
  'safety',
  'hoist/names',
  'hoist',
  'rewrite',
  'rules',
  'search',
  'index',
];

/** The layer of a file or an import's target, or undefined outside src/analysis. */
function layerOf(file) {
  const relative = path.relative(path.join(import.meta.dirname, 'src/analysis'), file);
  const name = relative.replaceAll(path.sep, '/').replace(/\.ts$/, '') || 'index';
  if (name.startsWith('..')) return undefined;
  return ANALYSIS_LAYERS.includes(name) || !name.includes('/') ? name : path.posix.dirname(name);
}

// `no-restricted-imports` matches an import's text, so it cannot tell where `..` leads or notice a new folder.
const layers = {
  meta: {
    messages: {
      unlisted: '"{{own}}" is not a layer of src/analysis. Add it to ANALYSIS_LAYERS in eslint.config.mjs.',
      upward: '"{{own}}" may not import from "{{target}}". See the order of ANALYSIS_LAYERS in eslint.config.mjs.',
    },
  },
  create(context) {
    const own = layerOf(context.filename);
    const rank = ANALYSIS_LAYERS.indexOf(own);
    if (rank < 0) return { Program: (node) => context.report({ node, messageId: 'unlisted', data: { own } }) };
    return {
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration'({ source }) {
        if (!source?.value?.startsWith('.')) return;
        const target = layerOf(path.resolve(context.filename, '..', source.value));
        if (ANALYSIS_LAYERS.indexOf(target) > rank)
          context.report({ node: source, messageId: 'upward', data: { own, target } });
      },
    };
  },
};

export default defineConfig(
  { ignores: ['dist', '.vscode-test'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**/*.ts', 'scripts/**/*.ts', 'bench/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      eqeqeq: 'error',
    },
  },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  { files: ['**/*.{js,cjs,cts}', 'test/**'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  restrict(['src/**'], noVscode, folders('editor')),
  restrict(['src/extension.ts', 'src/editor/**'], folders('cli', 'testing')),
  restrict(['src/analysis/**'], noVscode, noIo, folders('profiler', 'report', ...fronts)),
  { files: ['src/analysis/**'], plugins: { local: { rules: { layers } } }, rules: { 'local/layers': 'error' } },
  restrict(['src/report/**'], noVscode, noIo, folders('profiler', 'analysis', ...fronts)),
  restrict(['src/profiler/**'], noVscode, folders('trial', ...fronts)),
  restrict(['src/trial/**'], noVscode, folders(...fronts)),
  restrict(['src/system/**'], noPackages, {
    regex: '^\\.\\.',
    message: 'Every folder may import this one, so it imports none.',
  }),
  restrict(['src/profiler/agent/**'], noPackages, folders('analysis', 'report', 'attribution', ...fronts)),
);
