import path from 'node:path';
import { callersByFunction, type Call } from '../../report/callees';
import { isCall } from '../../report/charges';
import { formatEngine } from '../../report/heap-text';
import { type Measured, measuredFiles } from '../../report/measured';
import { perRequest } from '../../report/per-request';
import type { Profile } from '../../report/profile';
import { allBytes } from '../../report/rows';
import { isTextThatRan } from '../../report/source-hash';
import { formatHeadline, inexactSign } from '../../report/summary';
import { explain } from '../../report/why';
import { isFile, readIfThere } from '../../system/disk';
import { FileMap } from '../../system/file-map';
import { analyzeInProject } from '../findings/configured';
import { chargedFiles, markedLines, type ChargedFile } from './charges';
import { compareRuns, type RunComparison } from './comparison';
import { heapLists } from './heap-lists';
import { findHotspots } from './hotspots';
import { marksOf } from './line-marks';
import type * as Protocol from './protocol';

/** A line of a minified file can have thousands. */
const MOST_SITES_IN_HOVER = 20;
const MOST_CALLS_IN_HOVER = 5;
/** As for an open document. */
const MOST_ANALYSED_CHARACTERS = 2 * 1024 * 1024;

/** Answers the editor's questions about one profile. */
export class ProfileIndex {
  private readonly files: ChargedFile[];
  private readonly byPath: FileMap<ChargedFile>;
  /** Of the whole run. Findings are ranked by that, whatever is shown. */
  readonly totalBytes: number;
  /** `profile`, or its figures for one request. */
  private readonly shown: Profile;
  private readonly scale: Protocol.Scale;
  private callers: Map<number, Call[]> | undefined;
  private measured: Measured[][] | undefined;
  private comparison: RunComparison | undefined;

  constructor(
    readonly profile: Profile,
    wantsPerRequest = false,
  ) {
    const isDivided = wantsPerRequest && Boolean(profile.run.requests);
    this.shown = isDivided ? perRequest(profile) : profile;
    this.scale = { totalBytes: allBytes(this.shown), perRequest: isDivided, inexactSign: inexactSign(profile.run) };
    this.files = chargedFiles(this.shown);
    this.byPath = new FileMap(this.files.map((file) => [file.path, file] as const));
    this.totalBytes = allBytes(profile);
  }

  summary(): Protocol.RunSummary {
    const onDisk = this.files.filter((file) => file.hash !== null && path.isAbsolute(file.path));
    const heaviest = heaviestLine(onDisk.filter((file) => file.package === null)) ?? heaviestLine(onDisk);
    return {
      ...this.scale,
      run: this.profile.run,
      embedded: this.files.flatMap((file) => (file.source === undefined ? [] : file.path)),
      headline: formatHeadline(this.profile),
      engine: formatEngine(this.profile),
      heaviest,
    };
  }

  has(file: string): boolean {
    return this.byPath.get(file) !== undefined;
  }

  source(file: string): string | undefined {
    return this.byPath.get(file)?.source;
  }

  compareWith(base: Profile | undefined): Protocol.TotalChange | undefined {
    this.comparison = base && compareRuns(this.scale.perRequest ? perRequest(base, 'The other run') : base, this.shown);
    return this.comparison?.total;
  }

  marks(file: string, text: string): Protocol.FileMarks | 'stale' | undefined {
    const ran = this.byPath.get(file);
    if (!ran?.hash || ran.sites.length === 0) return undefined;
    if (!isTextThatRan(ran, text)) return 'stale';
    return marksOf(ran.sites, this.scale, this.comparison && (this.comparison.changes.get(ran.path) ?? new Map()));
  }

  hotspots(query: Protocol.HotspotQuery): Protocol.Hotspots {
    return {
      ...findHotspots(this.shown, this.files, query),
      ...this.scale,
      lists: heapLists(this.shown, query),
    };
  }

  lineDetails(file: string, line: number): Protocol.LineDetails | undefined {
    const ran = this.byPath.get(file);
    const [found] = markedLines(ran?.sites.filter((site) => site.line === line + 1) ?? []);
    if (!ran || !found) return undefined;
    const named = found.sites.map((charge) => ({ ...charge, functionName: this.nameOf(charge.function) }));
    const sites = named.filter((charge) => !isCall(charge) && !charge.deopt);
    const change = this.comparison?.changes.get(ran.path)?.get(line);
    return {
      why: named.every(({ deopt }) => deopt) ? undefined : explain(found.sites).text,
      sites: sites.slice(0, MOST_SITES_IN_HOVER),
      omitted: Math.max(0, sites.length - MOST_SITES_IN_HOVER),
      ownBytes: found.bytes - found.calleeBytes,
      deopt: found.deopt,
      callees: named.filter(isCall).slice(0, MOST_CALLS_IN_HOVER),
      calleeBytes: found.calleeBytes,
      functionName: this.nameOf(found.heaviest.function),
      callers: this.callersOf(found.heaviest.function),
      change: this.comparison && (change ? { before: change.before?.bytes ?? 0, after: found.bytes } : 'noise'),
      ...this.scale,
      state: this.profile.run.state,
    };
  }

  fixableLines(options: Protocol.SourceRequest['options']): number[] {
    const ran = this.byPath.get(options.fileName);
    const text = isFile(options.fileName) ? readIfThere(options.fileName)?.replace(/^\uFEFF/, '') : undefined;
    if (!ran || text === undefined || text.length > MOST_ANALYSED_CHARACTERS || !isTextThatRan(ran, text)) return [];
    const measured = this.measuredIn(ran);
    return analyzeInProject(text, { ...options, measured, profileBytes: this.totalBytes })
      .findings.filter(({ fixes }) => fixes.length > 0)
      .flatMap(({ line, endLine }) => Array.from({ length: endLine - line + 1 }, (_, at) => line - 1 + at));
  }

  /** The sites of the lines that have not been edited, at the lines where they stand now. */
  movedSites(file: string, origins: Int32Array): Measured[] {
    const lineNow = new Map<number, number>();
    origins.forEach((origin, line) => lineNow.set(origin + 1, line + 1));
    return this.measuredIn(this.byPath.get(file)).flatMap((site) => {
      const line = lineNow.get(site.line);
      return line === undefined ? [] : [{ ...site, line }];
    });
  }

  private measuredIn(file: ChargedFile | undefined): Measured[] {
    return (file && (this.measured ??= measuredFiles(this.profile))[this.files.indexOf(file)]) ?? [];
  }

  private callersOf(callee: number): Protocol.LineDetails['callers'] {
    this.callers ??= callersByFunction(this.shown);
    return (this.callers.get(callee) ?? []).slice(0, MOST_CALLS_IN_HOVER).map(({ caller, line, bytes }) => {
      const { name, file, line: start } = this.profile.functions[caller]!;
      return { name, file: this.files[file]!.path, line: (line ?? start) - 1, lineKnown: line !== undefined, bytes };
    });
  }

  private nameOf(number: number): string {
    return this.profile.functions[number]?.name ?? '';
  }
}

function heaviestLine(files: ChargedFile[]): Protocol.LineInFile | undefined {
  let heaviest: Protocol.LineInFile | undefined;
  let most = 0;
  for (const file of files) {
    for (const { line, bytes } of markedLines(file.sites)) {
      if (bytes <= most) continue;
      most = bytes;
      heaviest = { file: file.path, line };
    }
  }
  return heaviest;
}
