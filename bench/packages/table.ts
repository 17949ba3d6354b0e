// Prints a row for each package, and the reasons for it on the error stream, so that the table can be kept as it is.
import type { Verdict } from './verdict';

const COLUMNS = ['package', 'findings', 'fixed', 'behaviour', 'lint problems', 'format', 'declarations', 'result'];

/** Enough to reach the message of an error that Node prints. */
const TRIAL_LINES = 6;

export function printHead(): void {
  printCells(COLUMNS);
  printCells(COLUMNS.map(() => '---'));
}

export function printVerdict(library: string, { findings, fixed, summaries, trials, failures }: Verdict): void {
  const { tests, output, bundle, lint = '', format = '', declarations = '' } = summaries;
  const behaviour = [tests, output, bundle].filter(Boolean).join('; ');
  const cells = [findings, fixed, behaviour, lint, format, declarations];
  printRow(library, cells, failures, fixed === 0 ? 'nothing to fix' : 'same');
  for (const { title, noticed } of trials) {
    const lines = noticed?.split('\n').slice(0, TRIAL_LINES);
    if (lines) console.error(`${library}, ${title} says: ${lines.join('\n  ')}`);
  }
}

export function printRow(
  title: string,
  cells: (string | number)[],
  failures: Verdict['failures'],
  passed = 'same',
): void {
  const result = failures.size === 0 ? passed : `FAILS: ${[...failures.keys()].join(', ')}`;
  printCells([title, ...COLUMNS.slice(2).map((_, i) => cells[i] ?? ''), result]);
  for (const [name, reasons] of failures) for (const reason of reasons) console.error(`${title}, ${name}: ${reason}`);
}

export function printLegend(): void {
  console.log(
    '\n"own": the settings that the tarball ships. "stand-in": it ships none, and the benchmark writes some.',
  );
}

function printCells(cells: (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}
