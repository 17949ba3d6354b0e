import type { ProfileFile, ProfileFunction, Site } from '../../../report/profile';
import type { Place } from './origin';
import { packageOf, type SourceFile } from './source-file';

const LONGEST_TEXT = 60;

export type SiteFigures = Omit<Site, 'line' | 'column' | 'text'>;

/** Collects files, functions and sites, and adds up those that several scripts lead to. */
export class ProfileBuilder {
  readonly functions: ProfileFunction[] = [];
  private readonly files = new Map<string, { index: number; hash: string | null; sites: Map<string, Site> }>();
  private readonly packages: (string | null)[] = [];
  private readonly functionNumbers = new Map<string, number>();

  addFunction(name: string, { file, line, column }: Place): number {
    const { index } = this.fileEntry(file);
    const key = `${index}:${line}:${column}:${name}`;
    const number = this.functionNumbers.get(key) ?? this.functions.push({ file: index, name, line, column }) - 1;
    this.functionNumbers.set(key, number);
    return number;
  }

  addSite(place: Place, end: Place | undefined, figures: SiteFigures): void {
    const { sites } = this.fileEntry(place.file);
    const { line, column } = place;
    const key = `${line}:${column}:${figures.kind}:${figures.class}:${figures.function}`;
    const known = sites.get(key);
    if (!known) return void sites.set(key, { line, column, ...figures, text: excerpt(place, end) });
    known.count += figures.count;
    known.objects += figures.objects;
    known.bytes += figures.bytes;
    known.exact &&= figures.exact;
    known.optimizedAway &&= figures.optimizedAway;
  }

  packageOfFile(index: number): string | null {
    return this.packages[index] ?? null;
  }

  toFiles(): ProfileFile[] {
    return [...this.files].map(([path, { index, hash, sites }]) => ({
      path,
      package: this.packageOfFile(index),
      hash,
      sites: [...sites.values()]
        .map((site) => ({ ...site, objects: Math.round(site.objects) }))
        .sort((a, b) => a.line - b.line || a.column - b.column || b.count - a.count),
    }));
  }

  private fileEntry({ path, hash }: SourceFile): { index: number; sites: Map<string, Site> } {
    const entry = this.files.get(path) ?? { index: this.files.size, hash, sites: new Map<string, Site>() };
    if (!this.files.has(path)) this.packages.push(packageOf(path));
    this.files.set(path, entry);
    // Two versions of the file ran, so no one text fits all of its numbers.
    if (entry.hash !== hash) entry.hash = null;
    return entry;
  }
}

/** A source map need not mark where an expression ends. The text then runs to the end of its line. */
function excerpt({ file, line, column }: Place, end: Place | undefined): string {
  const start = file.lines.offsetAt(line - 1, column - 1);
  const known = end?.file === file ? file.lines.offsetAt(end.line - 1, end.column - 1) - start : -1;
  const whole = file.text.slice(start, start + Math.min(known < 0 ? Infinity : known, LONGEST_TEXT + 1));
  const text = (whole.split(/[\r\n]/, 1)[0] ?? '').slice(0, LONGEST_TEXT);
  const isCut = text.length < known || text.length === LONGEST_TEXT;
  return text.replace(/[\s;,]+$|[\uD800-\uDBFF]$/, '') + (isCut ? '…' : '');
}
