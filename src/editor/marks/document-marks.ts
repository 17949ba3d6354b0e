import * as vscode from 'vscode';
import { SOURCE_SCHEME } from '../embedded-sources';
import type { ShownProfile } from '../shown-profile';
import type { WorkerClient } from '../worker/client';
import type { FileMarks } from '../worker/protocol';
import { LineHistory } from './line-history';

const RECHECK_MS = 250;

/** A document's marks, indexed by line in the profiled text, and the mapping from its current lines to those. */
export interface Marked {
  marks: FileMarks;
  originOf(line: number): number;
  likelyOriginOf(line: number): number;
  /** Where a line of the text that ran is now, edited or not. For one that has gone, the line that follows it. */
  lineNow(origin: number): number;
}

interface State {
  /** Whether the profile now shown has been asked about this document. */
  asked: boolean;
  isStale: boolean;
  matched?: { marks: FileMarks; history: LineHistory };
  /** The text that the worker is comparing with the profile. It may be edited meanwhile. */
  candidate?: LineHistory;
  fetched?: Promise<void>;
  recheck?: NodeJS.Timeout;
}

/** Connects the profile to the open documents: fetches marks for the visible ones, and tracks their edits. */
export class DocumentMarks implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<vscode.TextDocument>();
  /** A document got other marks, or lost them. An edit alone does not fire this. */
  readonly onDidChange = this.changed.event;
  private readonly states = new Map<vscode.TextDocument, State>();
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly worker: WorkerClient,
    private readonly profile: ShownProfile,
    private readonly log: vscode.LogOutputChannel,
  ) {
    this.listeners = vscode.Disposable.from(
      this.changed,
      profile.onDidChange(() => this.profileChanged()),
      vscode.window.onDidChangeVisibleTextEditors(() => this.fetchVisible()),
      vscode.workspace.onDidChangeTextDocument((event) => this.edited(event)),
      vscode.workspace.onDidCloseTextDocument((document) => this.forget(document)),
    );
  }

  of(document: vscode.TextDocument): Marked | undefined {
    const matched = this.states.get(document)?.matched;
    if (!matched) return undefined;
    return {
      marks: matched.marks,
      originOf: (line) => matched.history.originOf(line, () => document.lineAt(line).text),
      likelyOriginOf: (line) => matched.history.likelyOriginOf(line),
      lineNow: (origin) => matched.history.lineNow(origin),
    };
  }

  /** As `of`, for a document that may have been opened only just now. */
  async whenKnown(document: vscode.TextDocument): Promise<Marked | undefined> {
    if (this.profile.file !== undefined) await this.ask(document).fetched;
    return this.of(document);
  }

  dispose(): void {
    for (const document of this.states.keys()) this.forget(document);
    this.listeners.dispose();
  }

  private profileChanged(): void {
    for (const [document, state] of [...this.states]) {
      state.asked = false;
      if (this.profile.file !== undefined && state.matched) {
        this.ask(document);
      } else if (this.profile.file === undefined) {
        this.forget(document);
        this.changed.fire(document);
      }
    }
    this.fetchVisible();
  }

  private fetchVisible(): void {
    if (this.profile.file === undefined) return;
    for (const { document } of vscode.window.visibleTextEditors)
      if (['file', SOURCE_SCHEME].includes(document.uri.scheme)) this.ask(document);
  }

  private ask(document: vscode.TextDocument): State {
    const state = this.states.get(document) ?? { asked: false, isStale: false };
    this.states.set(document, state);
    if (!state.asked) state.fetched = this.fetch(document, state);
    return state;
  }

  private async fetch(document: vscode.TextDocument, state: State): Promise<void> {
    state.asked = true;
    const candidate = (state.candidate = new LineHistory(document.getText()));
    try {
      let history = candidate;
      let marks = await this.worker.call('marks', document.fileName, history.originalText);
      // A file edited during a long run still matches the later checkpoints through its history.
      if (marks === 'stale' && state.matched) {
        history = state.matched.history;
        marks = await this.worker.call('marks', document.fileName, history.originalText);
      }
      if (state.candidate !== candidate) return;
      if (marks === 'stale' && !state.isStale) {
        vscode.window.setStatusBarMessage('Alloc Lens: this file has changed since it ran. Profile it again.', 8000);
      }
      const hadMarks = state.matched !== undefined;
      state.candidate = undefined;
      state.isStale = marks === 'stale';
      state.matched = typeof marks === 'object' ? { marks, history } : undefined;
      if (hadMarks || state.matched) this.changed.fire(document);
    } catch (error) {
      this.log.error(error as Error);
    }
  }

  private edited({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const state = this.states.get(document);
    if (!state || contentChanges.length === 0) return;
    state.candidate?.apply(contentChanges);
    state.matched?.history.apply(contentChanges);
    clearTimeout(state.recheck);
    state.recheck = setTimeout(() => this.recheck(document, state), RECHECK_MS);
  }

  /** Undo, or a checkout, can bring back the text that ran. */
  private recheck(document: vscode.TextDocument, state: State): void {
    const history = state.matched?.history;
    if (state.isStale) {
      void this.fetch(document, state);
    } else if (history?.isEdited && history.originalText === document.getText()) {
      history.reset();
      this.changed.fire(document);
    }
  }

  private forget(document: vscode.TextDocument): void {
    const state = this.states.get(document);
    if (!state) return;
    clearTimeout(state.recheck);
    state.candidate = undefined;
    this.states.delete(document);
  }
}
