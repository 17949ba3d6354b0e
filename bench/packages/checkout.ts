// Lays a copy of a package out as its maintainer has it: with its tools and their settings, and without built files.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { globbySync } from 'globby';
import { CACHE } from '../../scripts/other-nodes';
import { installOnce } from '../install';
import { copyOf, lint, nameOf } from './copies';
import type { CheckedPackage } from './list';

interface Finding {
  file: string;
  fixable: boolean;
}

export class Checkout {
  readonly folder: string;
  /** What `lint --fix` may change, from the folder and with slashes. */
  readonly files: string[];
  /** As they were before the fix. */
  readonly findings: Finding[];
  readonly originals: ReadonlyMap<string, string>;

  constructor(
    readonly entry: CheckedPackage,
    private readonly flags: string[],
  ) {
    this.folder = copyOf(entry, 'checked');
    for (const file of globbySync(entry.built ?? [], { cwd: this.folder })) rmSync(this.pathOf(file));
    this.files = globbySync(entry.sources, { cwd: this.folder, ignore: ['**/node_modules', '**/*.d.ts'] })
      .filter((file) => /\.[cm]?[jt]sx?$/.test(file))
      .sort();
    this.originals = new Map(this.files.map((file) => [file, this.read(file)]));
    this.writeSettings();
    this.linkTools();
    this.findings = this.find();
  }

  find(): Finding[] {
    return JSON.parse(lint(this.entry, this.folder, '--format', 'json', ...this.flags)) as Finding[];
  }

  /** How many findings `lint --fix` says that it fixed. */
  fix(): number {
    const printed = lint(this.entry, this.folder, '--fix', ...this.flags);
    return Number(/^Fixed ([\d,]+)/m.exec(printed)?.[1]?.replaceAll(',', '') ?? 0);
  }

  pathOf(file: string): string {
    return path.resolve(this.folder, file);
  }

  relative(file: string): string {
    return path.relative(this.folder, this.pathOf(file)).replaceAll(path.sep, '/');
  }

  read(file: string): string {
    return readFileSync(this.pathOf(file), 'utf8');
  }

  write(file: string, text: string): void {
    writeFileSync(this.pathOf(file), text);
  }

  changedFiles(): string[] {
    return this.files.filter((file) => this.read(file) !== this.originals.get(file));
  }

  /** Loads one of the package's tools. */
  load<Tool>(name: string): Tool {
    return createRequire(this.pathOf('package.json'))(name) as Tool;
  }

  private writeSettings(): void {
    for (const [file, content] of Object.entries(this.entry.tooling.files ?? {})) {
      const text = typeof content === 'string' ? content : JSON.stringify(content, null, 2);
      // The flag refuses to replace settings that the package ships.
      writeFileSync(this.pathOf(file), `${text}\n`, { flag: 'wx' });
    }
  }

  /** One link a tool. With a link to the whole folder, the tools' dependencies would hide those of the package. */
  private linkTools(): void {
    const { tools } = this.entry.tooling;
    const folder = path.join(CACHE, 'tools', createHash('sha256').update(tools.join()).digest('hex').slice(0, 12));
    installOnce(folder, tools);
    for (const library of tools) {
      const name = path.join('node_modules', nameOf({ library }));
      mkdirSync(path.dirname(this.pathOf(name)), { recursive: true });
      symlinkSync(path.join(folder, name), this.pathOf(name), 'junction');
    }
  }
}
