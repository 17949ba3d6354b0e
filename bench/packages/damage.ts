// Breaks a fixed copy on purpose, to show that each check can fail.
import ts from 'typescript';
import type { Checkout } from './checkout';
import type { CheckName } from './checks';
import { type Baseline, orError } from './checks/baseline';
import type { Tooling } from './tooling';

interface Damage {
  name: string;
  checks: CheckName[];
  /** The new text of each file that is damaged. */
  apply(checkout: Checkout, fixedFiles: string[]): [string, string][];
}

export interface Trial {
  title: string;
  /** What the check said that it had not said of the undamaged copy. */
  noticed: string | undefined;
}

const ESLINT_DIRECTIVE = '// eslint-disable-next-line no-alert\n';

/** TSLint does not report unused directives. */
const UNUSED_DIRECTIVES: Record<Tooling['linter']['name'], string | undefined> = {
  ESLint: ESLINT_DIRECTIVE,
  standard: ESLINT_DIRECTIVE,
  xo: ESLINT_DIRECTIVE,
  Biome: '// biome-ignore lint/suspicious/noDebugger: on purpose\nMath.random();\n',
  TSLint: undefined,
};

const DAMAGES: Damage[] = [
  // Only a program that reaches a fix can notice this one.
  { name: 'null for the hoisted values', checks: ['tests', 'output', 'bundle'], apply: withoutHoistedValues },
  { name: 'a global var', checks: ['bundle'], apply: appending('var leaked = 1;\n') },
  { name: 'a global const', checks: ['bundle'], apply: appending('const leaked = 1;\n') },
  { name: 'sloppy code', checks: ['lint'], apply: appending('var unused = "a" \ndebugger\n') },
  {
    name: 'an unused directive',
    checks: ['lint'],
    apply(checkout, files) {
      const directive = UNUSED_DIRECTIVES[checkout.entry.tooling.linter.name];
      return directive === undefined ? [] : appending(directive)(checkout, files);
    },
  },
  { name: 'blank lines', checks: ['format'], apply: appending('\n\n') },
  { name: 'a new export', checks: ['declarations'], apply: appending('export const leaked = 1;\n') },
];

/** Leaves the copy as it was. */
export async function trialsOf(
  checkout: Checkout,
  check: CheckName,
  baseline: Baseline,
  known: string[],
): Promise<Trial[]> {
  const fixedFiles = checkout.changedFiles().filter((file) => baseline.files?.includes(file) ?? true);
  const intact = new Map(fixedFiles.map((file) => [file, checkout.read(file)]));
  const trials: Trial[] = [];
  for (const damage of DAMAGES.filter(({ checks }) => checks.includes(check))) {
    const texts = damage.apply(checkout, fixedFiles);
    if (texts.length === 0) continue;
    for (const [file, text] of texts) checkout.write(file, text);
    const differences = await orError(() => baseline.differences());
    for (const [file, text] of intact) checkout.write(file, text);
    trials.push({ title: `${check} with ${damage.name}`, noticed: differences.find((one) => !known.includes(one)) });
  }
  return trials;
}

function appending(text: string): Damage['apply'] {
  return (checkout, files) => files.slice(0, 1).map((file) => [file, checkout.read(file) + text]);
}

function withoutHoistedValues(checkout: Checkout, files: string[]): [string, string][] {
  return files.map((file) => {
    const old = new Set(variablesOf(file, checkout.originals.get(file)!).map(({ name }) => name.getText()));
    let text = checkout.read(file);
    for (const { name, initializer } of variablesOf(file, text).reverse()) {
      if (initializer && !old.has(name.getText()))
        text = `${text.slice(0, initializer.getStart())}null${text.slice(initializer.end)}`;
    }
    return [file, text];
  });
}

function variablesOf(file: string, text: string): ts.VariableDeclaration[] {
  const variables: ts.VariableDeclaration[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isVariableDeclaration(node)) variables.push(node);
    node.forEachChild(visit);
  };
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true));
  return variables;
}
