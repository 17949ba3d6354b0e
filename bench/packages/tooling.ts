// The linter, formatter and compiler of each package, and the settings that its tarball lacks.

/** Settings are a package's own only if its tarball has them. A stand-in follows the package's style as far as it can. */
export type Origin = 'own' | 'stand-in';

export interface Tooling {
  /** Pinned. */
  tools: string[];
  linter: { name: 'ESLint' | 'standard' | 'xo' | 'TSLint' | 'Biome'; origin: Origin };
  /** Left out where the package has none, or does not run it on the files that are fixed. */
  formatter?: { name: 'Prettier' | 'Biome'; origin: Origin };
  /** Written to the copy's root, an object as JSON. */
  files?: Record<string, object | string>;
}

const ESLINT = 'eslint@8.57.1';
const PRETTIER_2 = 'prettier@2.8.8';
const PRETTIER_3 = 'prettier@3.4.2';
const TYPESCRIPT = 'typescript@5.7.2';
const NODE_TYPES = '@types/node@20.17.10';
const TYPESCRIPT_ESLINT = [
  ESLINT,
  '@typescript-eslint/parser@8.18.1',
  '@typescript-eslint/eslint-plugin@8.18.1',
  TYPESCRIPT,
  NODE_TYPES,
];

const eslintrc = (config: object): Tooling['files'] => ({ '.eslintrc.json': { root: true, ...config } });

const tsconfig = (options: object = {}): Tooling['files'] => ({
  'tsconfig.json': {
    compilerOptions: {
      strict: true,
      declaration: true,
      skipLibCheck: true,
      target: 'es2022',
      module: 'preserve',
      types: ['node'],
      ...options,
    },
    include: ['src'],
  },
});

/** `ecmaVersion` is the edition that the package is written in, so that newer syntax counts as a problem. */
const recommended = (parserOptions: object): Tooling['files'] =>
  eslintrc({
    extends: 'eslint:recommended',
    env: { node: true, browser: true, amd: true },
    parserOptions,
    overrides: [{ files: '*.mjs', parserOptions: { sourceType: 'module' } }],
  });

const RECOMMENDED_FOR_TYPESCRIPT = eslintrc({
  extends: ['eslint:recommended', 'plugin:@typescript-eslint/recommended'],
});

/** For packages with no linter, and for built files, which a package's own linter skips. */
export function standIn(ecmaVersion: number, sourceType: 'script' | 'module' = 'script'): Tooling {
  return {
    tools: [ESLINT],
    linter: { name: 'ESLint', origin: 'stand-in' },
    files: recommended({ ecmaVersion, sourceType }),
  };
}

export const LJHARB: Tooling = {
  tools: ['eslint@8.8.0', '@ljharb/eslint-config@21.1.1'],
  linter: { name: 'ESLint', origin: 'own' },
};

export const STANDARD: Tooling = { tools: ['standard@17.1.2'], linter: { name: 'standard', origin: 'own' } };

export const NEOSTANDARD: Tooling = {
  tools: ['eslint@9.17.0', 'neostandard@0.11.9', 'typescript@5.4.5'],
  linter: { name: 'ESLint', origin: 'own' },
};

// A rule of this xo crashes on ESLint 8.40 and later.
export const XO: Tooling = { tools: ['xo@0.52.4', 'eslint@8.39.0'], linter: { name: 'xo', origin: 'own' } };

export const MDAST: Tooling = {
  tools: ['xo@0.59.3', PRETTIER_3, TYPESCRIPT],
  linter: { name: 'xo', origin: 'own' },
  formatter: { name: 'Prettier', origin: 'own' },
  files: {
    'tsconfig.json': {
      compilerOptions: {
        checkJs: true,
        declaration: true,
        emitDeclarationOnly: true,
        exactOptionalPropertyTypes: true,
        skipLibCheck: true,
        strict: true,
        module: 'node16',
        target: 'es2022',
      },
      include: ['lib', 'index.d.ts'],
    },
  },
};

const off = (...rules: string[]): object => Object.fromEntries(rules.map((rule) => [rule, 'off']));

export const ZOD: Tooling = {
  tools: ['@biomejs/biome@1.9.4', TYPESCRIPT, NODE_TYPES],
  linter: { name: 'Biome', origin: 'stand-in' },
  formatter: { name: 'Biome', origin: 'stand-in' },
  files: {
    ...tsconfig({ paths: { 'zod/*': ['./src/*'] } }),
    'biome.json': {
      formatter: { indentStyle: 'space', lineWidth: 120 },
      javascript: { formatter: { trailingCommas: 'es5' } },
      linter: {
        rules: {
          suspicious: off(
            'noExplicitAny',
            'noUnsafeDeclarationMerging',
            'noMisleadingInstantiator',
            'noEmptyInterface',
            'noConfusingVoidType',
            'noThenProperty',
          ),
          style: off(
            'noUnusedTemplateLiteral',
            'noParameterAssign',
            'noNonNullAssertion',
            'useTemplate',
            'noUselessElse',
          ),
          correctness: { noUnusedImports: 'error', noUnusedVariables: 'warn' },
          complexity: off('noUselessConstructor', 'noBannedTypes', 'useArrowFunction'),
          performance: off('noDelete'),
        },
      },
    },
  },
};

export const RXJS: Tooling = {
  tools: ['tslint@5.20.1', 'tslint-no-toplevel-property-access@0.0.2', 'typescript@4.2.4', 'tslib@2.8.1', PRETTIER_2],
  linter: { name: 'TSLint', origin: 'stand-in' },
  formatter: { name: 'Prettier', origin: 'stand-in' },
  files: {
    '.prettierrc.json': { singleQuote: true, printWidth: 140 },
    'tslint.json': {
      rulesDirectory: 'node_modules/tslint-no-toplevel-property-access/rules',
      rules: {
        'no-toplevel-property-access': [true, 'src/'],
        'max-line-length': [true, 150],
        'no-consecutive-blank-lines': true,
        'no-trailing-whitespace': true,
        'no-duplicate-variable': true,
        'no-var-keyword': true,
        'no-empty': true,
        curly: true,
        indent: [true, 'spaces'],
        quotemark: [true, 'single', 'avoid-escape'],
        semicolon: [true, 'always'],
        whitespace: [true, 'check-branch', 'check-decl', 'check-operator', 'check-separator', 'check-type'],
        'typedef-whitespace': [true, { 'variable-declaration': 'nospace' }],
      },
    },
  },
};

export const QUERY_CORE: Tooling = {
  tools: [...TYPESCRIPT_ESLINT, PRETTIER_3],
  linter: { name: 'ESLint', origin: 'stand-in' },
  formatter: { name: 'Prettier', origin: 'stand-in' },
  files: { ...tsconfig(), ...RECOMMENDED_FOR_TYPESCRIPT, '.prettierrc.json': { semi: false, singleQuote: true } },
};

export const REDUX_TOOLKIT: Tooling = {
  ...QUERY_CORE,
  tools: [...QUERY_CORE.tools, '@types/react@18.3.18', 'react-redux@9.2.0', 'vitest@1.6.0'],
  files: {
    ...QUERY_CORE.files,
    ...tsconfig({
      jsx: 'preserve',
      types: ['node', 'vitest/globals'],
      paths: { '@reduxjs/toolkit': ['./src'], '@reduxjs/toolkit/*': ['./src/*'], '@internal/*': ['./src/*'] },
    }),
  },
};

export const MOBX: Tooling = {
  tools: [...TYPESCRIPT_ESLINT, PRETTIER_2],
  linter: { name: 'ESLint', origin: 'stand-in' },
  formatter: { name: 'Prettier', origin: 'stand-in' },
  files: {
    ...tsconfig({ target: 'es6', lib: ['esnext', 'dom'], noImplicitAny: false, noImplicitThis: false }),
    ...eslintrc({
      extends: 'eslint:recommended',
      parser: '@typescript-eslint/parser',
      env: { es6: true, node: true },
      globals: { __DEV__: 'readonly' },
      rules: {
        ...off('no-fallthrough', 'no-constant-condition', 'getter-return', 'no-unused-vars', 'no-extra-semi'),
        'no-var': 'error',
      },
    }),
    '.prettierrc.json': { printWidth: 100, tabWidth: 4, semi: false, trailingComma: 'none', arrowParens: 'avoid' },
  },
};

export const LUXON: Tooling = {
  tools: [ESLINT, PRETTIER_3],
  linter: { name: 'ESLint', origin: 'stand-in' },
  formatter: { name: 'Prettier', origin: 'stand-in' },
  files: {
    ...recommended({ ecmaVersion: 2020, sourceType: 'module' }),
    '.prettierrc.json': { printWidth: 100, trailingComma: 'es5' },
  },
};

export const MOMENT: Tooling = {
  tools: [ESLINT, PRETTIER_3],
  linter: { name: 'ESLint', origin: 'stand-in' },
  formatter: { name: 'Prettier', origin: 'stand-in' },
  files: {
    ...recommended({ ecmaVersion: 2015, sourceType: 'module' }),
    '.prettierrc.json': { tabWidth: 4, singleQuote: true, trailingComma: 'es5' },
  },
};

export const EXPRESS: Tooling = {
  tools: ['eslint@8.47.0'],
  linter: { name: 'ESLint', origin: 'stand-in' },
  // With no `env`, ESLint reads ES5, which Express 4 needs in order to run on Node 0.10.
  files: eslintrc({
    rules: {
      'eol-last': 'error',
      eqeqeq: ['error', 'allow-null'],
      indent: ['error', 2, { MemberExpression: 'off', SwitchCase: 1 }],
      'no-trailing-spaces': 'error',
      'no-unused-vars': ['error', { args: 'none', ignoreRestSiblings: true }],
    },
  }),
};

export const WS: Tooling = {
  tools: ['eslint@9.17.0', '@eslint/js@9.17.0', 'globals@15.14.0', PRETTIER_3],
  linter: { name: 'ESLint', origin: 'stand-in' },
  formatter: { name: 'Prettier', origin: 'stand-in' },
  files: {
    'eslint.config.js': `module.exports = [
  require('@eslint/js').configs.recommended,
  {
    languageOptions: { globals: require('globals').node },
    rules: { 'no-unused-vars': ['error', { caughtErrors: 'none' }], 'no-var': 'error', 'prefer-const': 'error' },
  },
];`,
    '.prettierrc.json': { singleQuote: true, trailingComma: 'none' },
  },
};

export const MUSTACHE: Tooling = {
  tools: ['eslint@6.8.0'],
  linter: { name: 'ESLint', origin: 'stand-in' },
  files: eslintrc({
    rules: {
      'func-names': 'error',
      'keyword-spacing': 'error',
      'no-mixed-spaces-and-tabs': 'error',
      quotes: ['error', 'single', 'avoid-escape'],
      semi: 'error',
      'space-before-function-paren': 'error',
    },
  }),
};
