// The lint options that a project gives a file. The editor, the command line and the plugin all get them here.
import path from 'node:path';
import type { AnalysisOptions } from '../analysis/finding';
import { configIn } from './config-file';
import { projectFacts } from './facts';
import { nearest } from './folders';
import { type LintSettings, parseLintSettings } from './lint-settings';
import { patternsIn } from './patterns';

export type Choices = Pick<AnalysisOptions, 'scope' | 'freeze' | 'minSeverity' | 'minShare' | 'disabledRules'>;

export interface Project {
  /** The file's options. A choice given here comes before the config's, and the rules that either turns off are off. */
  optionsFor(file: string, choices?: Choices): AnalysisOptions;
  /** `below` leaves out patterns that ignore that folder itself, as when a user has named it. */
  ignores(file: string, below?: string): boolean;
  /** Whether a fix may run the project's formatter and ESLint. */
  usesTools(file: string): boolean;
}

interface Lint {
  settings: LintSettings;
  ignores(file: string, below?: string): boolean;
}

const NO_CONFIG: Lint = { settings: {}, ignores: () => false };

/**
 * Reads each folder once. Its methods throw an `InputError` for an invalid config. `warn` gets problems in other files.
 */
export function openProject(warn: (message: string) => void = () => undefined): Project {
  const lintOf = nearest(lintIn);
  const factsOf = projectFacts(warn);
  return {
    optionsFor(file, choices = {}) {
      const { settings } = lintOf(file) ?? NO_CONFIG;
      return {
        fileName: file,
        scope: choices.scope ?? settings.scope,
        freeze: choices.freeze ?? settings.freeze,
        minSeverity: choices.minSeverity ?? settings.minSeverity,
        minShare: choices.minShare ?? settings.minShare,
        disabledRules: [...(choices.disabledRules ?? []), ...(settings.disabledRules ?? [])],
        project: factsOf(file),
      };
    },
    ignores: (file, below) => (lintOf(file) ?? NO_CONFIG).ignores(file, below),
    usesTools: (file) => lintOf(file)?.settings.projectTools ?? true,
  };
}

function lintIn(folder: string): Lint | undefined {
  const config = configIn(folder);
  if (!config) return undefined;
  const settings = parseLintSettings(config.data.lint, config.path);
  // Many people write `./dist`, which in .gitignore's syntax is `/dist`.
  const patterns = (settings.ignore ?? []).map((pattern) => pattern.trim().replace(/^(!?)\.\//, '$1/'));
  const all = patternsIn(folder, patterns);
  return {
    settings,
    ignores(file, below) {
      const named = below === undefined ? '' : path.relative(folder, below);
      if (!named || named.startsWith('..')) return all(file).ignored;
      const others = patterns.filter((pattern) => !patternsIn(folder, [pattern])(below!, true).ignored);
      return patternsIn(folder, others)(file).ignored;
    },
  };
}
