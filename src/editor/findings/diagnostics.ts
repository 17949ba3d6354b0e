import * as vscode from 'vscode';
import { COMPONENT_FILE, SCRIPT_FILE } from '../../analysis/files/kinds';
import type { Edit, Finding, Span } from '../../analysis/finding';
import { formatBytes, formatWhole } from '../../report/units';
import type { DocumentMarks } from '../marks/document-marks';
import type { Program } from '../run/targets';
import { analysisSettings } from '../settings';
import type { WorkerClient } from '../worker/client';
import type { SourceRequest, TrialResult } from '../worker/protocol';

const EXTENSIONS: Record<string, string> = {
  javascript: '.js',
  javascriptreact: '.jsx',
  typescript: '.ts',
  typescriptreact: '.tsx',
};
export const ANALYSED: vscode.DocumentSelector = [
  ...Object.keys(EXTENSIONS).flatMap((language) => ['file', 'untitled'].map((scheme) => ({ language, scheme }))),
  // Matched by file name, as VS Code knows these languages only through other extensions.
  { pattern: '**/*.{vue,svelte,astro}', scheme: 'file' },
];

const CONFIG_FILES = '**/{alloclens.config.json,package.json,tsconfig.json,jsconfig.json,.browserslistrc}';
const TYPING_PAUSE_MS = 250;
/** Past this, a file is generated, and parsing it at each pause would take seconds. */
const MOST_CHARACTERS = 2 * 1024 * 1024;
const SEVERITIES = {
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
  hint: vscode.DiagnosticSeverity.Hint,
};

export interface Reported {
  finding: Finding;
  diagnostic: vscode.Diagnostic;
}

/** A trial's result, valid only while the document has this text. */
export interface Trial extends TrialResult {
  text: string;
  program: Program;
}

/** Keeps the findings of every open JavaScript and TypeScript document up to date. */
export class Diagnostics implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection('alloclens');
  /** The analysis of each document's present text, finished or not. */
  private readonly current = new Map<vscode.TextDocument, Promise<Reported[]>>();
  private readonly timers = new Map<vscode.TextDocument, NodeJS.Timeout>();
  private readonly trials = new WeakMap<vscode.TextDocument, Trial>();
  private queue: Promise<unknown> = Promise.resolve();
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly worker: WorkerClient,
    private readonly marks: DocumentMarks,
    private readonly log: vscode.LogOutputChannel,
  ) {
    const refreshAll = (): void => vscode.workspace.textDocuments.forEach((document) => this.refresh(document, 0));
    const configs = vscode.workspace.createFileSystemWatcher(CONFIG_FILES);
    const onConfig = (uri: vscode.Uri): unknown => uri.path.includes('/node_modules/') || refreshAll();
    this.listeners = vscode.Disposable.from(
      this.collection,
      configs,
      configs.onDidCreate(onConfig),
      configs.onDidChange(onConfig),
      configs.onDidDelete(onConfig),
      marks.onDidChange((document) => this.refresh(document, 0)),
      vscode.workspace.onDidOpenTextDocument((document) => this.refresh(document, 0)),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0) this.refresh(document, TYPING_PAUSE_MS);
      }),
      vscode.workspace.onDidCloseTextDocument((document) => {
        this.forget(document);
        this.collection.delete(document.uri);
      }),
      vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('alloclens') && refreshAll()),
    );
    refreshAll();
  }

  /** The findings of the text as it is now. None if it changes before they are known. */
  of(document: vscode.TextDocument): Promise<Reported[]> {
    const known = this.current.get(document);
    if (known) return known;
    const isCurrent = (): boolean => this.current.get(document) === analysis;
    // Analyses are queued, so a text that becomes outdated while it waits is never sent.
    const analysis: Promise<Reported[]> = this.queue.then(async () => {
      const findings = isCurrent() ? await this.analyze(document) : [];
      if (!isCurrent()) return [];
      const reported = findings.map((finding) => ({ finding, diagnostic: toDiagnostic(finding, document.uri) }));
      const diagnostics = reported.map(({ diagnostic }) => diagnostic);
      this.collection.set(document.uri, diagnostics);
      return reported;
    });
    this.current.set(document, analysis);
    this.queue = analysis;
    return analysis;
  }

  /** The edits that apply every preferred fix. None if the text changes before they are known. */
  async fixAll(document: vscode.TextDocument): Promise<Edit[]> {
    const { version } = document;
    const request = this.requestFor(document);
    const edits = request ? await this.worker.call('fixAll', request) : [];
    return document.version === version ? edits : [];
  }

  setTrial(document: vscode.TextDocument, trial: Trial): void {
    this.trials.set(document, trial);
    this.refresh(document, 0);
  }

  trialOf(document: vscode.TextDocument): Trial | undefined {
    const trial = this.trials.get(document);
    return trial?.text === document.getText() ? trial : undefined;
  }

  dispose(): void {
    for (const document of vscode.workspace.textDocuments) this.forget(document);
    this.listeners.dispose();
  }

  private refresh(document: vscode.TextDocument, delayMs: number): void {
    if (!vscode.languages.match(ANALYSED, document)) return;
    this.forget(document);
    const timer = setTimeout(() => void this.of(document), delayMs);
    this.timers.set(document, timer);
  }

  private forget(document: vscode.TextDocument): void {
    clearTimeout(this.timers.get(document));
    this.timers.delete(document);
    this.current.delete(document);
  }

  private async analyze(document: vscode.TextDocument): Promise<Finding[]> {
    try {
      const request = this.requestFor(document);
      if (!request) return [];
      const { findings, failure } = await this.worker.call('analyze', { ...request, trial: this.trialOf(document) });
      // VS Code shows syntax errors itself.
      if (failure?.kind === 'limit' || failure?.kind === 'language')
        this.log.info(`${document.fileName}: ${failure.message}`);
      return failure?.kind === 'config' ? [configFinding(failure.message)] : findings;
    } catch (error) {
      this.log.error(document.fileName, error);
      return [];
    }
  }

  private requestFor(document: vscode.TextDocument): SourceRequest | undefined {
    if (/[\\/]node_modules[\\/]/.test(document.fileName)) return undefined;
    const text = document.getText();
    if (text.length > MOST_CHARACTERS) {
      this.log.info(`${document.fileName} is over 2 MiB, so it is not analysed here. Use "alloclens lint".`);
      return undefined;
    }
    const hasExtension = SCRIPT_FILE.test(document.fileName) || COMPONENT_FILE.test(document.fileName);
    const fileName = document.fileName + (hasExtension ? '' : (EXTENSIONS[document.languageId] ?? ''));
    const marked = this.marks.of(document);
    const origins = marked && Int32Array.from({ length: document.lineCount }, (_, line) => marked.originOf(line));
    return { text, options: { fileName, ...analysisSettings(document) }, origins };
  }
}

/** With a faulty config no rule runs, which must not look like a clean file. */
function configFinding(problem: string): Finding {
  const start = { start: 0, end: 0, line: 1, column: 1, endLine: 1, endColumn: 1 };
  return { ...start, rule: 'config', severity: 'warning', message: `No rule ran. ${problem}`, fixes: [] };
}

function toDiagnostic(finding: Finding, uri: vscode.Uri): vscode.Diagnostic {
  const { message, cost, refusal, related, severity, rule } = finding;
  const sentences = [message];
  const { count = 0, bytes = 0 } = cost ?? {};
  const figures = [
    count > 0 && `${formatWhole(count)} time${count === 1 ? '' : 's'}`,
    bytes > 0 && `≈${formatBytes(bytes)}`,
  ];
  if (figures.some(Boolean)) sentences.push(`Measured: ${figures.filter(Boolean).join(', ')}.`);
  if (refusal) sentences.push(`No fix, because ${refusal.reason}.`);
  const diagnostic = new vscode.Diagnostic(rangeOf(finding), sentences.join(' '), SEVERITIES[severity]);
  diagnostic.source = 'alloclens';
  diagnostic.code = rule;
  diagnostic.relatedInformation = refusal && [
    new vscode.DiagnosticRelatedInformation(new vscode.Location(uri, rangeOf(refusal)), refusal.reason),
  ];
  if (related) {
    const place = new vscode.Location(
      vscode.Uri.file(related.file),
      new vscode.Position(related.line - 1, related.column - 1),
    );
    diagnostic.relatedInformation = [new vscode.DiagnosticRelatedInformation(place, related.message)];
  }
  return diagnostic;
}

function rangeOf({ line, column, endLine, endColumn }: Span): vscode.Range {
  return new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1);
}
