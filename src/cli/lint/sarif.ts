// SARIF 2.1.0, as code scanning services read it.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../package.json';
import type { Span } from '../../analysis';
import { RULES } from '../../analysis/rules';
import type { Rule } from '../../analysis/rules/rule';
import { type FileFinding, messageOf } from './format';
import { sourceRoot, uriFrom } from './sarif-paths';

const LEVELS = { warning: 'warning', info: 'note', hint: 'note' };
const ROOT = '%SRCROOT%';

export function formatSarif(findings: FileFinding[], problems: string[]): string {
  const root = sourceRoot(findings.map(({ file }) => file));
  const toolExecutionNotifications = problems.map((problem) => ({ level: 'error', message: plain(problem) }));
  const run = {
    tool: { driver: { name: 'alloclens', version, rules: RULES.map(descriptorOf) } },
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(path.join(root, path.sep)).href } },
    columnKind: 'utf16CodeUnits',
    invocations: [{ executionSuccessful: problems.length === 0, toolExecutionNotifications }],
    results: findings.map((finding) => resultOf(finding, root)),
  };
  const $schema = 'https://json.schemastore.org/sarif-2.1.0.json';
  return `${JSON.stringify({ $schema, version: '2.1.0', runs: [run] }, null, 2)}\n`;
}

function descriptorOf({ name: id, summary, help: { cost, remedy } }: Rule): object {
  const description = `${summary} ${cost}`;
  const markdown = [
    description,
    remedy,
    'Where a finding has a safe fix, `alloclens lint --fix` applies it. ' +
      `To keep the code as it is, write \`// alloclens-disable-next-line ${id}\` above it.`,
  ].join('\n\n');
  return {
    id,
    name: id,
    shortDescription: { text: summary },
    fullDescription: { text: description.replaceAll('`', '') },
    help: { text: markdown.replaceAll('`', ''), markdown },
    properties: { tags: ['performance'] },
  };
}

function resultOf(finding: FileFinding, root: string): object {
  const { file, rule, severity, refusal, cost, fixes } = finding;
  const uri = uriFrom(root, file);
  const artifact = uri === undefined ? { uri: pathToFileURL(file).href } : { uri, uriBaseId: ROOT };
  return {
    ruleId: rule,
    ruleIndex: RULES.findIndex(({ name }) => name === rule),
    level: LEVELS[severity],
    message: plain(messageOf(finding)),
    locations: [locationOf(artifact, finding)],
    relatedLocations: refusal && [{ id: 1, ...locationOf(artifact, refusal), message: plain(refusal.reason) }],
    properties: { severity, fixable: fixes.length > 0, ...cost },
  };
}

function locationOf(artifactLocation: object, { line, column, endLine, endColumn }: Span): object {
  return {
    physicalLocation: { artifactLocation, region: { startLine: line, startColumn: column, endLine, endColumn } },
  };
}

/** In SARIF's text, square brackets make a link. */
function plain(text: string): { text: string } {
  return { text: text.replace(/[[\]]/g, '\\$&') };
}
