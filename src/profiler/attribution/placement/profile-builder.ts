import { packageOf } from '../../../report/paths';
import type { ProfileFile, ProfileFunction, Site } from '../../../report/profile';
import { excerpt } from './excerpt';
import type { OriginalPosition } from './origin';
import { type SourceFile } from './source-file';
import { nameVersions, versionKey } from './versions';

export type SiteFigures = Omit<Site, 'line' | 'column' | 'text'>;

/** Collects files, functions and sites, and adds up those that several scripts lead to. */
export class ProfileBuilder {
  readonly functions: ProfileFunction[] = [];
  private readonly files = new Map<string, { index: number; file: SourceFile; sites: Map<string, Site> }>();
  private readonly packages: (string | null)[] = [];
  private readonly functionNumbers = new Map<string, number>();

  addFunction(name: string, { file, line, column }: OriginalPosition): number {
    const { index } = this.fileEntry(file);
    const key = `${index}:${line}:${column}:${name}`;
    const number = this.functionNumbers.get(key) ?? this.functions.push({ file: index, name, line, column }) - 1;
    this.functionNumbers.set(key, number);
    return number;
  }

  addSite(place: OriginalPosition, end: OriginalPosition | undefined, figures: SiteFigures): void {
    const { sites } = this.fileEntry(place.file);
    const { line, column } = place;
    const { nameColumn, kind, cause } = figures;
    // The calls in a chain all start at the same column, so `nameColumn` is part of the key.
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

  toFiles(warn: (message: string) => void): ProfileFile[] {
    const entries = [...this.files.values()];
    const named = nameVersions(
      entries.map(({ file }) => file),
      warn,
    );
    return named.map(({ path, hash, text, isOnDisk }, index) => {
      const sites = [...entries[index]!.sites.values()]
        .map((site) => ({ ...site, objects: Math.round(site.objects) }))
        .sort((a, b) => a.line - b.line || a.column - b.column || b.count - a.count);
      const keepsText = isOnDisk === false && hash !== null && sites.some((site) => site.bytes || site.externalBytes);
      return { path, package: this.packageOfFile(index), hash, ...(keepsText && { source: text }), sites };
    });
  }

  private fileEntry(file: SourceFile): { index: number; sites: Map<string, Site> } {
    const key = versionKey(file);
    if (!this.files.has(key)) {
      this.files.set(key, { index: this.files.size, file, sites: new Map<string, Site>() });
      this.packages.push(packageOf(file.path));
    }
    return this.files.get(key)!;
  }
}
