import type { ProfileFile, ProfileFunction, Site } from '../../../report/profile';
import { excerpt } from './excerpt';
import type { Place } from './origin';
import { packageOf, type SourceFile } from './source-file';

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
    const { nameColumn, kind, cause } = figures;
    // The links of a chain all start in one place.
    const key = `${line}:${column}:${nameColumn}:${kind}:${cause}:${figures.class}:${figures.function}`;
    const known = sites.get(key);
    if (!known) return void sites.set(key, { line, column, ...figures, text: excerpt(place, end, nameColumn) });
    known.count += figures.count;
    known.objects += figures.objects;
    known.bytes += figures.bytes;
    if (figures.externalBytes) known.externalBytes = (known.externalBytes ?? 0) + figures.externalBytes;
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
