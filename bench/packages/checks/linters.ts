// Runs each kind of linter, and brings its report into one form.
import type { Checkout } from '../checkout';
import type { Tooling } from '../tooling';
import type { Problem } from './baseline';
import { biomeProblems } from './biome';
import { runNode } from './run-node';

export const SYNTAX_ERROR = 'parse';

export interface LintReport {
  /** Those that the settings do not ignore. */
  files: string[];
  problems: Problem[];
}

interface EslintResult {
  filePath: string;
  messages: { ruleId?: string | null; fatal?: boolean; line: number; message: string }[];
}

interface TslintFailure {
  name: string;
  ruleName: string;
  failure: string;
  startPosition: { line: number };
}

// Its command line prints no JSON, and does not say which files it read.
const STANDARD = `import('standard').then(async ({ default: standard }) => {
  standard.eslintConfig.reportUnusedDisableDirectives = 'warn';
  console.log(JSON.stringify(await standard.lintFiles(process.argv.slice(1))));
})`;

export const LINTERS: Record<Tooling['linter']['name'], (checkout: Checkout) => LintReport> = {
  ESLint: (checkout) =>
    eslintReport(checkout, 'node_modules/eslint/bin/eslint.js', '--format=json', '--report-unused-disable-directives'),
  standard: (checkout) => eslintReport(checkout, '-e', STANDARD),
  // Its own rules report unused directives.
  xo: (checkout) => eslintReport(checkout, 'node_modules/xo/cli.js', '--reporter=json'),
  TSLint: tslintReport,
  Biome: (checkout) => ({ files: checkout.files, problems: biomeProblems(checkout, 'lint') }),
};

function eslintReport(checkout: Checkout, ...args: string[]): LintReport {
  const results = JSON.parse(runNode(checkout.folder, [...args, ...checkout.files], [0, 1])) as EslintResult[];
  const linted = results.filter(({ messages }) => !messages[0]?.message.startsWith('File ignored'));
  const problems = linted.flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, fatal, line, message }) => ({
      rule: ruleId ?? (fatal ? SYNTAX_ERROR : 'unused directive'),
      file: checkout.relative(filePath),
      line,
      message,
    })),
  );
  return { files: linted.map(({ filePath }) => checkout.relative(filePath)), problems };
}

/** With a project, TSLint fails on a file that it would not read. */
function tslintReport(checkout: Checkout): LintReport {
  const files = checkout.files.filter((file) => file.endsWith('.ts'));
  const args = ['node_modules/tslint/bin/tslint', '--project', '.', '--format', 'json', ...files];
  const failures = JSON.parse(runNode(checkout.folder, args, [0, 2])) as TslintFailure[];
  const problems = failures.map(({ name, ruleName, failure, startPosition }) => ({
    rule: ruleName,
    file: checkout.relative(name),
    line: startPosition.line + 1,
    message: failure,
  }));
  return { files, problems };
}
