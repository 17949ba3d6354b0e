// The findings that end the table of `alloclens profile`.
import path from 'node:path';
import { analyze } from '../../analysis';
import { COMPONENT_FILE, SCRIPT_FILE } from '../../analysis/files/kinds';
import { COSTLY_SHARE } from '../../analysis/heat/cost';
import { openProject } from '../../config/project';
import { chargesOf } from '../../report/charges';
import { shortPath } from '../../report/paths';
import { printable } from '../../report/printable';
import type { Profile } from '../../report/profile';
import { allBytes } from '../../report/rows';
import { formatShare } from '../../report/units';
import { type FileFinding, messageOf } from './format';
import { sitesIn } from './measured';
import { readSource } from './source-file';

const MOST_FINDINGS = 10;

/** The findings that have a costly share of the run, and the command that fixes them. `saved` is the profile's file. */
export function formatHotFindings(profile: Profile, saved: string | undefined): string {
  const [total, charges, sitesOf, project] = [allBytes(profile), chargesOf(profile), sitesIn(profile), openProject()];
  const findings: FileFinding[] = [];
  const notes = new Set<string>();
  for (const [at, { path: file, package: owner, hash }] of profile.files.entries()) {
    const isSource =
      owner === null && hash !== null && path.isAbsolute(file) && (SCRIPT_FILE.test(file) || COMPONENT_FILE.test(file));
    if (!isSource || charges[at]!.reduce((sum, { bytes }) => sum + bytes, 0) < COSTLY_SHARE * total) continue;
    try {
      const { text } = readSource(file);
      const measured = sitesOf(file, text);
      if (!Array.isArray(measured) || project.ignores(file)) continue;
      const limits = { measured, profileBytes: total, minShare: COSTLY_SHARE, sparesGenerated: true };
      const found = analyze(text, { ...project.optionsFor(file, {}), ...limits }).findings;
      findings.push(...found.map((finding) => ({ ...finding, file: shortPath(process.cwd(), file) })));
    } catch (error) {
      // A test runner may have deleted a file of its own. The run itself is whole either way.
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT')
        notes.add(`Note: Some findings are missing. ${printable((error as Error).message)}`);
    }
  }
  findings.sort((a, b) => b.cost!.bytes - a.cost!.bytes);
  const lines = findings.slice(0, MOST_FINDINGS).map((finding) => {
    const { file, line, column, rule, cost, fixes } = finding;
    const head = `${file}:${line}:${column}  ${formatShare(cost!.bytes, total)}  ${rule}${fixes.length > 0 ? ', has a fix' : ''}`;
    return `${printable(head)}\n  ${printable(messageOf({ ...finding, cost: undefined }))}`;
  });
  const more = findings.length > MOST_FINDINGS ? [`… and ${findings.length - MOST_FINDINGS} more`] : [];
  const parts = [
    lines.length > 0 ? ['Findings on the hottest lines', '', ...lines, ...more].join('\n') : '',
    commandFor(findings, saved),
    ...notes,
  ];
  return parts.filter(Boolean).join('\n\n');
}

function commandFor(findings: FileFinding[], saved: string | undefined): string {
  const files = [...new Set(findings.flatMap(({ file, fixes }) => (fixes.length > 0 ? file : [])))];
  if (files.length === 0) return '';
  const command = [
    'alloclens lint --fix --profile',
    asWord(saved ?? 'run.json'),
    `--min-share ${100 * COSTLY_SHARE}%`,
    ...files.map(asWord),
  ];
  return `${saved === undefined ? 'To fix them, profile again with --out run.json, and run' : 'To fix them'}:\n  ${printable(command.join(' '))}`;
}

/** A path as one word of a shell, which cannot pass for an option. */
function asWord(file: string): string {
  const word = file.startsWith('-') ? `./${file}` : file;
  if (/^[\w./@:+-]+$/.test(word)) return word;
  return process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}
