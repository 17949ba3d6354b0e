// What the files around a source file say about linting it. The editor, the command line and the plugin all ask here.
import path from 'node:path';
import ignore from 'ignore';
import type { AnalysisOptions } from '../analysis/finding';
import { checksJsIn } from './checked-js';
import { configIn } from './config-file';
import { type LintSettings, parseLintSettings } from './lint-settings';

export type Choices = Pick<AnalysisOptions, 'scope' | 'freeze' | 'disabledRules'>;

export interface Project {
  /** The file's options. A choice given here comes before the config's, and the rules that either turns off are off. */
  optionsFor(file: string, choices?: Choices): AnalysisOptions;
  /** `below` leaves out patterns that ignore that folder itself, as when a user has named it. */
  ignores(file: string, below?: string): boolean;
}

interface Lint {
  settings: LintSettings;
  ignores(file: string, below?: string): boolean;
}

const NO_CONFIG: Lint = { settings: {}, ignores: () => false };

/** Reads each folder once. Its methods throw an `InputError` where the config is faulty. */
export function openProject(): Project {
  const lintOf = nearest(lintIn);
  const checksJs = nearest(checksJsIn);
  return {
    optionsFor(file, choices = {}) {
      const { settings } = lintOf(file) ?? NO_CONFIG;
      return {
        fileName: file,
        scope: choices.scope ?? settings.scope,
        freeze: choices.freeze ?? settings.freeze,
        disabledRules: [...(choices.disabledRules ?? []), ...(settings.disabledRules ?? [])],
        checkJs: /\.[cm]?jsx?$/i.test(file) && checksJs(file),
      };
    },
    ignores: (file, below) => (lintOf(file) ?? NO_CONFIG).ignores(file, below),
  };
}

function lintIn(folder: string): Lint | undefined {
  const config = configIn(folder);
  if (!config) return undefined;
  const settings = parseLintSettings(config.data.lint, config.path);
  // `./dist` is how many write it, and .gitignore's way is `/dist`.
  const patterns = (settings.ignore ?? []).map((pattern) => pattern.trim().replace(/^(!?)\.\//, '$1/'));
  const relative = (file: string): string => path.relative(folder, file).replaceAll(path.sep, '/');
  const all = ignore().add(patterns);
  return {
    settings,
    ignores(file, below) {
      const named = below === undefined ? '' : relative(below);
      if (!named || named.startsWith('..')) return all.ignores(relative(file));
      const others = patterns.filter((pattern) => !ignore().add(pattern).ignores(`${named}/`));
      return ignore().add(others).ignores(relative(file));
    },
  };
}

/** Asks the folder of a file, and then each one above it, until one has an answer. An unsaved file has no folder. */
function nearest<Answer>(ask: (folder: string) => Answer | undefined): (file: string) => Answer | undefined {
  const answers = new Map<string, Answer | undefined>();
  const from = (folder: string): Answer | undefined => {
    const parent = path.dirname(folder);
    if (!answers.has(folder)) answers.set(folder, ask(folder) ?? (parent === folder ? undefined : from(parent)));
    return answers.get(folder);
  };
  return (file) => (path.isAbsolute(file) ? from(path.dirname(file)) : undefined);
}
