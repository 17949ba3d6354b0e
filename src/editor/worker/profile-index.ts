import { realpathSync } from 'node:fs';
import path from 'node:path';
import type { Profile, ProfileFile, Site } from '../../report/profile';
import { totalBytes } from '../../report/rows';
import { hashSource } from '../../report/source-hash';
import { formatHeadline } from '../../report/summary';
import { linesOf, marksOf } from './line-marks';
import type { FileMarks, LineSites, RunSummary } from './protocol';

/** A line of a minified file can have thousands. */
const MOST_SITES_IN_HOVER = 20;

/** Answers the editor's questions about one profile, a file at a time. */
export class ProfileIndex {
  private readonly files: Map<string, ProfileFile>;
  private readonly totalBytes: number;

  constructor(private readonly profile: Profile) {
    this.files = new Map(profile.files.map((file) => [pathKey(file.path), file]));
    this.totalBytes = totalBytes(profile);
  }

  summary(): RunSummary {
    const onDisk = this.profile.files.filter((file) => file.hash !== null && path.isAbsolute(file.path));
    const heaviest = heaviestLine(onDisk.filter((file) => file.package === null)) ?? heaviestLine(onDisk);
    return { run: this.profile.run, headline: formatHeadline(this.profile), heaviest };
  }

  marks(file: string, text: string): FileMarks | 'stale' | undefined {
    const ran = this.find(file);
    if (!ran?.hash || ran.sites.length === 0) return undefined;
    return ran.hash === hashSource(text) ? marksOf(ran.sites, this.totalBytes) : 'stale';
  }

  sitesOnLine(file: string, line: number): LineSites {
    const all = this.find(file)?.sites.filter((site) => site.line === line + 1) ?? [];
    const sites = all
      .sort((a, b) => b.bytes - a.bytes)
      .slice(0, MOST_SITES_IN_HOVER)
      .sort((a, b) => a.column - b.column)
      .map((site) => ({ ...site, functionName: this.profile.functions[site.function]?.name ?? '' }));
    return { sites, omitted: all.length - sites.length, totalBytes: this.totalBytes, state: this.profile.run.state };
  }

  /** The sites of the lines that have not been edited, at the lines where they stand now. */
  movedSites(file: string, origins: Int32Array): Site[] {
    const lineNow = new Map<number, number>();
    origins.forEach((origin, line) => lineNow.set(origin + 1, line + 1));
    return (this.find(file)?.sites ?? []).flatMap((site) => {
      const line = lineNow.get(site.line);
      return line === undefined ? [] : [{ ...site, line }];
    });
  }

  private find(file: string): ProfileFile | undefined {
    try {
      return this.files.get(pathKey(file)) ?? this.files.get(pathKey(realpathSync.native(file)));
    } catch {
      return undefined;
    }
  }
}

/** VS Code writes a drive letter in lower case, and Node in upper case. */
function pathKey(file: string): string {
  return process.platform === 'win32' ? file.toLowerCase() : file;
}

function heaviestLine(files: ProfileFile[]): RunSummary['heaviest'] {
  let heaviest: RunSummary['heaviest'];
  let most = 0;
  for (const file of files) {
    for (const { line, bytes } of linesOf(file.sites)) {
      if (bytes <= most) continue;
      most = bytes;
      heaviest = { file: file.path, line };
    }
  }
  return heaviest;
}
