import { existsSync } from 'node:fs';
import path from 'node:path';
import { finalPath } from './disk';
import { pathKey } from './paths';

/** Values by file, found under any name of that file: through a link, a short name, or in another letter case. */
export class FileMap<Value> {
  private readonly asGiven: Map<string, Value>;
  private readonly byKey: Map<string, Value>;
  private byFinalPath: Map<string, Value> | undefined;

  constructor(
    entries: Iterable<readonly [string, Value]>,
    private readonly platform = process.platform,
  ) {
    this.asGiven = new Map(entries);
    this.byKey = this.keyedBy((file) => pathKey(file, platform));
  }

  /** The disk has the last word. Spelling decides only for a file that is not on it, such as a map's embedded source. */
  get(file: string): Value | undefined {
    if (this.asGiven.has(file) || !path.isAbsolute(file)) return this.asGiven.get(file);
    this.byFinalPath ??= this.keyedBy((name) => (path.isAbsolute(name) ? finalPath(name) : name));
    const found = this.byFinalPath.get(finalPath(file));
    return found ?? (existsSync(file) ? undefined : this.byKey.get(pathKey(file, this.platform)));
  }

  private keyedBy(key: (file: string) => string): Map<string, Value> {
    return new Map(Array.from(this.asGiven, ([file, value]) => [key(file), value]));
  }
}
