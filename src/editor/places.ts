import { stat } from 'node:fs/promises';
import path from 'node:path';
import * as vscode from 'vscode';
import { InputError } from '../report/input-error';
import { finalPath } from '../system/disk';
import { pathInside, pathKey } from '../system/paths';
import { SOURCE_SCHEME } from './embedded-sources';
import type { DocumentMarks } from './marks/document-marks';
import type { ShownProfile } from './shown-profile';
import type { LineInFile } from './worker/protocol';

/** Leads from a place in the profile to the same place in the editor. */
export class Places {
  /** The disk is asked once for each path while a profile is shown, as that blocks the extension host's thread. */
  private readonly finalPaths = new WeakMap<object, Map<string, string>>();

  constructor(
    private readonly marks: DocumentMarks,
    private readonly profile: ShownProfile,
  ) {}

  uriOf(file: string): vscode.Uri {
    return this.isEmbedded(file) ? vscode.Uri.file(file).with({ scheme: SOURCE_SCHEME }) : this.onDisk(file);
  }

  /**
   * A profile has real paths. In a workspace that was opened through a symlink, or by another spelling of its path,
   * those would open a second editor.
   */
  private onDisk(file: string): vscode.Uri {
    const uri = vscode.Uri.file(file);
    if (vscode.workspace.getWorkspaceFolder(uri)) return uri;
    for (const folder of vscode.workspace.workspaceFolders ?? []) {
      const inside = pathInside(this.finalPath(folder.uri.fsPath), this.finalPath(file));
      if (inside !== undefined) return vscode.Uri.joinPath(folder.uri, inside);
    }
    return uri;
  }

  private finalPath(file: string): string {
    const shown = this.profile.current ?? this;
    const known = this.finalPaths.get(shown) ?? new Map<string, string>();
    const final = known.get(file) ?? finalPath(file);
    this.finalPaths.set(shown, known.set(file, final));
    return final;
  }

  /** From its workspace folder, with that folder's name where there are several. */
  shortPath(file: string): string {
    return path.isAbsolute(file) ? vscode.workspace.asRelativePath(this.onDisk(file)) : file;
  }

  openDocument(file: string): vscode.TextDocument | undefined {
    const { scheme, fsPath } = this.uriOf(file);
    const key = pathKey(fsPath);
    return vscode.workspace.textDocuments.find(({ uri }) => uri.scheme === scheme && pathKey(uri.fsPath) === key);
  }

  lineNow({ file, line }: LineInFile): number {
    const document = this.openDocument(file);
    return (document && this.marks.of(document)?.lineNow(line)) ?? line;
  }

  async show({ file, line }: LineInFile, options: vscode.TextDocumentShowOptions = {}): Promise<vscode.TextEditor> {
    const isThere =
      this.isEmbedded(file) || (path.isAbsolute(file) && (await stat(file).catch(() => undefined))?.isFile());
    if (!isThere) {
      throw new InputError(`${file} is not on this machine. Open the project that was profiled, then the profile.`);
    }
    const document = await vscode.workspace.openTextDocument(this.uriOf(file));
    const now = (await this.marks.whenKnown(document))?.lineNow(line) ?? line;
    const { lineNumber, firstNonWhitespaceCharacterIndex } = document.lineAt(Math.min(now, document.lineCount - 1));
    const start = new vscode.Position(lineNumber, firstNonWhitespaceCharacterIndex);
    return vscode.window.showTextDocument(document, { ...options, selection: new vscode.Range(start, start) });
  }

  private isEmbedded(file: string): boolean {
    return this.profile.current?.summary.embedded.includes(file) ?? false;
  }
}
