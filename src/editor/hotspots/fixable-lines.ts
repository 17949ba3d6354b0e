import type { Diagnostics } from '../findings/diagnostics';
import type { DocumentMarks } from '../marks/document-marks';
import type { Places } from '../places';
import { analysisSettings } from '../settings';
import type { WorkerClient } from '../worker/client';

/** Tells which lines of the text that ran have a fix, without opening their files. */
export class FixableLines {
  private readonly onDisk = new Map<string, Promise<number[]>>();

  constructor(
    private readonly worker: WorkerClient,
    private readonly diagnostics: Diagnostics,
    private readonly marks: DocumentMarks,
    private readonly places: Places,
  ) {}

  /** For when the profile or the settings have changed. */
  forget(): void {
    this.onDisk.clear();
  }

  async of(file: string): Promise<Set<number>> {
    const document = this.places.openDocument(file);
    if (!document) return new Set(await this.ofClosed(file));
    this.onDisk.delete(file);
    const marked = await this.marks.whenKnown(document);
    const lines = new Set<number>();
    if (!marked) return lines;
    for (const { finding } of await this.diagnostics.of(document)) {
      if (finding.fixes.length === 0) continue;
      for (let line = finding.line; line <= finding.endLine; line++) lines.add(marked.likelyOriginOf(line - 1));
    }
    return lines;
  }

  private ofClosed(file: string): Promise<number[]> {
    const languageId = /\.[cm]?tsx?$/i.test(file) ? 'typescript' : 'javascript';
    const settings = analysisSettings({ uri: this.places.uriOf(file), languageId });
    const lines = this.onDisk.get(file) ?? this.worker.call('fixableLines', { fileName: file, ...settings });
    this.onDisk.set(file, lines);
    return lines;
  }
}
