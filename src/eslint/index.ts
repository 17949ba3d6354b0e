// `alloclens/eslint`: the same rules, as a plugin for ESLint's flat config.
import type { ESLint, Linter } from 'eslint';
import { version } from '../../package.json';
import { RULES } from '../analysis/rules';
import { asEslintRule } from './rule';

const recommended: Linter.Config = {
  name: 'alloclens/recommended',
  rules: Object.fromEntries(RULES.map(({ name }) => [`alloclens/${name}`, 'warn'])),
};

const plugin: Required<Pick<ESLint.Plugin, 'meta' | 'rules'>> & { configs: { recommended: Linter.Config } } = {
  meta: { name: 'alloclens', version },
  rules: Object.fromEntries(RULES.map((rule) => [rule.name, asEslintRule(rule)])),
  configs: { recommended },
};
recommended.plugins = { alloclens: plugin };

// ESLint compares plugins by identity, so `require` and a default `import` must both give this very object.
export = plugin;
