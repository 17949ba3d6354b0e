// SARIF 2.1.0, as code scanning services read it.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../package.json';
import type { Span } from '../../analysis';
import { RULE_NAMES, RULE_SUMMARIES, type RuleName } from '../../analysis/rules/names';
import { type FileFinding, messageOf } from './format';

const LEVELS = { warning: 'warning', info: 'note', hint: 'note' };
const ROOT = '%SRCROOT%';

export function formatSarif(findings: FileFinding[], problems: string[]): string {
  const rules = RULE_NAMES.map((id) => ({ id, shortDescription: { text: RULE_SUMMARIES[id] } }));
  const toolExecutionNotifications = problems.map((problem) => ({ level: 'error', message: plain(problem) }));
  const run = {
    tool: { driver: { name: 'alloclens', version, rules } },
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(process.cwd() + path.sep).href } },
    columnKind: 'utf16CodeUnits',
    invocations: [{ executionSuccessful: problems.length === 0, toolExecutionNotifications }],
    results: findings.map(resultOf),
  };
  const $schema = 'https://json.schemastore.org/sarif-2.1.0.json';
  return `${JSON.stringify({ $schema, version: '2.1.0', runs: [run] }, null, 2)}\n`;
}

function resultOf(finding: FileFinding): object {
  const { file, rule, severity, refusal, cost, fixes } = finding;
  return {
    ruleId: rule,
    ruleIndex: RULE_NAMES.indexOf(rule as RuleName),
    level: LEVELS[severity],
    message: plain(messageOf(finding)),
    locations: [locationOf(file, finding)],
    relatedLocations: refusal && [{ id: 1, ...locationOf(file, refusal), message: plain(refusal.reason) }],
    properties: { severity, fixable: fixes.length > 0, ...cost },
  };
}

function locationOf(file: string, { line, column, endLine, endColumn }: Span): object {
  const artifactLocation = path.isAbsolute(file)
    ? { uri: pathToFileURL(file).href }
    : { uri: file.split(path.sep).map(encodeURIComponent).join('/'), uriBaseId: ROOT };
  return {
    physicalLocation: { artifactLocation, region: { startLine: line, startColumn: column, endLine, endColumn } },
  };
}

/** In SARIF's text, square brackets make a link. */
function plain(text: string): { text: string } {
  return { text: text.replace(/[[\]]/g, '\\$&') };
}
