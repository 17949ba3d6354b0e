import path from 'node:path';
import * as vscode from 'vscode';
import { DEOPT_EFFECT, explainDeopt } from '../../report/heap-text';
import { markdownCode } from '../../report/table';
import { formatAmount, formatBytes, formatCount, formatRise, formatShare, formatWhole } from '../../report/units';
import { SOURCE_SCHEME } from '../embedded-sources';
import { fileName } from '../file-name';
import type { Places } from '../places';
import type { WorkerClient } from '../worker/client';
import type { LineDetails } from '../worker/protocol';
import type { DocumentMarks } from './document-marks';
import { markAt } from './mark';

type NamedCharge = LineDetails['sites'][number];
/** Lines of Markdown, or none where it has nothing to say. */
type Section = (details: LineDetails, places: Places) => string[];

const SECTIONS: Section[] = [whySection, changeSection, siteSection, deoptSection, calleeSection, callerSection];
const STATE_NOTES = { complete: '', running: ' (so far)', partial: ' (partial profile)' };

export function registerHover(worker: WorkerClient, marks: DocumentMarks, places: Places): vscode.Disposable {
  return vscode.languages.registerHoverProvider([{ scheme: 'file' }, { scheme: SOURCE_SCHEME }], {
    async provideHover(document, { line }) {
      const marked = marks.of(document);
      const origin = marked?.originOf(line) ?? -1;
      if (!marked || !markAt(marked.marks, origin)) return undefined;
      const { range } = document.lineAt(line);
      const details = await worker.call('lineDetails', document.fileName, origin);
      if (!details) return undefined;
      const sections = SECTIONS.map((section) => section(details, places).join('\n')).filter(Boolean);
      return new vscode.Hover(new vscode.MarkdownString(sections.join('\n\n')), range);
    },
  });
}

function whySection({ why }: LineDetails): string[] {
  return why === undefined ? [] : [why];
}

function changeSection({ change }: LineDetails): string[] {
  if (!change) return [];
  if (change === 'noise') return ['**Since the other run:** no change beyond noise'];
  const { before, after } = change;
  return [`**Since the other run:** ≈${formatBytes(before)} → ≈${formatBytes(after)} (${formatRise(before, after)})`];
}

function siteSection(details: LineDetails): string[] {
  const { sites, omitted, ownBytes } = details;
  if (sites.length === 0) return [];
  return [
    `**Allocations on this line**${ownBytes > 0 ? `: ≈${formatBytes(ownBytes)}` : ''}${noteOn(details)}\n`,
    ...sites.map((site) => `- ${nameOf(site)}  \n  ${figuresOf(site, details).join(' · ')}`),
    ...(omitted > 0 ? [`- and ${formatWhole(omitted)} smaller allocations`] : []),
  ];
}

function deoptSection({ deopt }: LineDetails): string[] {
  return deopt
    ? [`**Deoptimized ${deopt.times} times**: ${explainDeopt(deopt).replace(/[^\w\s,]/g, '\\$&')}. ${DEOPT_EFFECT}`]
    : [];
}

function calleeSection(details: LineDetails): string[] {
  const { callees, calleeBytes, totalBytes } = details;
  if (callees.length === 0) return [];
  const share = `${formatShare(calleeBytes, totalBytes)} of the run`;
  return [
    `**In the libraries it calls**: ≈${formatBytes(calleeBytes)} · ${share}${noteOn(details)}\n`,
    ...callees.map(({ bytes, text, calleePackage = '', kind, functionName }) => {
      const library = calleePackage === 'node' ? 'Node' : markdownCode(calleePackage);
      const from = kind === 'unplaced' ? `, called somewhere in ${markdownCode(functionName)}` : '';
      return `- ≈${formatBytes(bytes)} in ${markdownCode(text)} of ${library}${from}`;
    }),
  ];
}

function callerSection({ callers, functionName }: LineDetails, places: Places): string[] {
  if (callers.length === 0) return [];
  return [
    `**Heaviest callers** of ${markdownCode(functionName)}\n`,
    ...callers.map((caller) => {
      const line = places.lineNow(caller) + 1;
      const words = `${caller.lineKnown ? 'line' : 'starts on line'} ${line}`;
      // Only our own words go inside the link.
      const uri = path.isAbsolute(caller.file) && places.uriOf(caller.file).with({ fragment: `L${line}` });
      const where = `${markdownCode(fileName(caller.file))}, ${uri ? `[${words}](${uri.toString()})` : words}`;
      return `- ≈${formatBytes(caller.bytes)} for ${markdownCode(caller.name)} in ${where}`;
    }),
  ];
}

function noteOn({ perRequest, state }: LineDetails): string {
  return (perRequest ? ' (per request)' : '') + STATE_NOTES[state];
}

function nameOf(site: NamedCharge): string {
  if (site.kind === 'unplaced') return `Somewhere in ${markdownCode(site.functionName)}: the exact line is unknown`;
  return site.text ? `${markdownCode(site.class)} from ${markdownCode(site.text)}` : markdownCode(site.class);
}

function figuresOf(site: NamedCharge, { totalBytes, state }: LineDetails): string[] {
  const { count, exact, bytes, objects, optimizedAway, retainedBytes } = site;
  const alive = retainedBytes ? [`**≈${formatBytes(retainedBytes)}** still alive at the end`] : [];
  const times = count === 1 ? 'once' : `${formatAmount(count)} times`;
  const figures =
    count === 0
      ? []
      : [exact ? `ran ${times}` : `ran ${state === 'partial' ? 'about' : 'at most'} ${times} (not exact)`];
  if (optimizedAway) return [...figures, 'V8 optimized it away, so there is nothing to fix'];
  if (bytes === 0) return [...figures, ...(retainedBytes ? alive : ['too little to be sampled'])];
  const share = `${formatShare(bytes, totalBytes)} of the run`;
  if (site.isExternal) return [`**${formatBytes(bytes)}** outside the heap`, share];
  if (count === 0 && site.kind !== 'unplaced') figures.push('hidden allocation');
  return [...figures, `**≈${formatBytes(bytes)}**`, share, `≈${formatCount(objects)} objects`, ...alive];
}
