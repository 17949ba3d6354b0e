import * as vscode from 'vscode';
import { markdownCode } from '../../report/table';
import { formatBytes, formatCount, formatShare, formatWhole } from '../../report/units';
import type { WorkerClient } from '../worker/client';
import type { LineSites } from '../worker/protocol';
import type { DocumentMarks } from './document-marks';
import { markAt } from './mark';

const STATE_NOTES = { complete: '', running: ' (so far)', partial: ' (partial profile)' };

export function registerHover(worker: WorkerClient, marks: DocumentMarks): vscode.Disposable {
  return vscode.languages.registerHoverProvider(
    { scheme: 'file' },
    {
      async provideHover(document, { line }) {
        const marked = marks.of(document);
        const origin = marked?.originOf(line) ?? -1;
        if (!marked || !markAt(marked.marks, origin)) return undefined;
        const found = await worker.call('sitesOnLine', document.fileName, origin);
        return new vscode.Hover(new vscode.MarkdownString(describeLine(found)), document.lineAt(line).range);
      },
    },
  );
}

function describeLine({ sites, omitted, totalBytes, state }: LineSites): string {
  return [
    `**Allocations on this line**${STATE_NOTES[state]}\n`,
    ...sites.map((site) => `- ${nameOf(site)}  \n  ${figuresOf(site, totalBytes).join(' · ')}`),
    ...(omitted > 0 ? [`- and ${formatWhole(omitted)} lighter sites`] : []),
  ].join('\n');
}

function nameOf(site: LineSites['sites'][number]): string {
  if (site.kind === 'unplaced') return `Somewhere in ${markdownCode(site.functionName)}: the line could not be told`;
  return site.text ? `${markdownCode(site.class)} from ${markdownCode(site.text)}` : markdownCode(site.class);
}

function figuresOf(site: LineSites['sites'][number], totalBytes: number): string[] {
  const { count, exact, bytes, objects, optimizedAway } = site;
  const times = count === 1 ? 'once' : `${formatWhole(count)} times`;
  const figures = count === 0 ? [] : [exact ? `ran ${times}` : `ran at most ${times} (not exact)`];
  if (optimizedAway) return [...figures, 'V8 optimized it away, so there is nothing to fix'];
  if (bytes === 0) return [...figures, 'too little to be sampled'];
  if (count === 0 && site.kind !== 'unplaced') figures.push('hidden allocation');
  const share = `${formatShare(bytes, totalBytes)} of the run`;
  return [...figures, `**≈${formatBytes(bytes)}**`, share, `≈${formatCount(objects)} objects`];
}
