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
  restrict(['src/report/**'], noVscode, noIo, folders('profiler', 'analysis', ...fronts)),
  restrict(['src/profiler/**'], noVscode, folders('trial', ...fronts)),
  restrict(['src/trial/**'], noVscode, folders(...fronts)),
  restrict(['src/profiler/agent/**'], noPackages, folders('analysis', 'report', 'attribution', ...fronts)),
);
