// `alloclens/eslint`: the same rules, as a plugin for ESLint's flat config.
import type { ESLint, Linter } from 'eslint';
import { version } from '../../package.json';
import { RULE_NAMES } from '../analysis/rules/names';
import { ruleNamed } from './rule';

const recommended: Linter.Config = {
  name: 'alloclens/recommended',
  rules: Object.fromEntries(RULE_NAMES.map((name) => [`alloclens/${name}`, 'warn'])),
};

const plugin: Required<Pick<ESLint.Plugin, 'meta' | 'rules'>> & { configs: { recommended: Linter.Config } } = {
  meta: { name: 'alloclens', version },
  rules: Object.fromEntries(RULE_NAMES.map((name) => [name, ruleNamed(name)])),
  configs: { recommended },
};
recommended.plugins = { alloclens: plugin };

// ESLint compares plugins by identity, so `require` and a default `import` must both give this very object.
export = plugin;
