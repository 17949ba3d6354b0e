// Fixes real packages, and checks that they behave, lint, format and emit declarations as they did.
// `npm run bench:packages -- [--way all|recommended] [--damage] NAME...` runs some of them.
// `--damage` also breaks each fixed copy on purpose, and fails where a check does not notice.
import { parseArgs } from 'node:util';
import { Checkout } from './packages/checkout';
import { orError } from './packages/checks/baseline';
import { type PageScript, pageScriptsOf, sharedPageDifferences } from './packages/checks/bundles';
import { nameOf } from './packages/copies';
import { PACKAGES } from './packages/list';
import { MORE_PACKAGES } from './packages/more';
import { printHead, printLegend, printRow, printVerdict } from './packages/table';
import { verdictOn } from './packages/verdict';
import { named } from './selection';

interface Way {
  name: string;
  flags: string[];
  needsFixes: boolean;
}

const WAYS: Way[] = [
  { name: 'all', flags: [], needsFixes: true },
  { name: 'recommended', flags: ['--min-severity', 'warning'], needsFixes: false },
];

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { way: { type: 'string', default: 'all' }, damage: { type: 'boolean', default: false } },
    allowPositionals: true,
  });
  const { flags, needsFixes } = named(WAYS, [values.way])[0]!;
  const entries = [...PACKAGES, ...MORE_PACKAGES].map((entry) => ({ ...entry, name: nameOf(entry) }));
  const wanted = named(entries, positionals);

  printHead();
  const before: PageScript[] = [];
  const after: PageScript[] = [];
  for (const entry of wanted) {
    try {
      const checkout = new Checkout(entry, flags);
      const scripts = pageScriptsOf(checkout);
      const verdict = await verdictOn(checkout, { needsFixes, damage: values.damage });
      before.push(...scripts);
      after.push(...pageScriptsOf(checkout));
      printVerdict(entry.library, verdict);
      if (verdict.failures.size > 0) process.exitCode = 1;
    } catch (error) {
      printRow(entry.library, [], new Map([['not checked', [String(error)]]]));
      process.exitCode = 1;
    }
  }
  if (before.length > 1) {
    const differences = await orError(() => sharedPageDifferences(before, after));
    const failures = new Map(differences.length === 0 ? [] : [['bundle', differences]]);
    printRow(`the ${before.length} bundles in one page`, ['', '', 'output and globals'], failures);
    if (failures.size > 0) process.exitCode = 1;
  }
  printLegend();
}

void main();
