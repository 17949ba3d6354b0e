import * as vscode from 'vscode';
import type { DocumentMarks, Marked } from './document-marks';
import { markAt, type Mark } from './mark';
import { cellLook, createStyles, noteLook } from './styles';

/** Every line needs a cell of its own to stay aligned, so only this many are drawn on each side of the view. */
const MARGIN_LINES = 400;
const REDRAW_MS = 15;

/** The lines that have a cell, each with its mark if it has one. */
type Cells = Map<number, Mark | undefined>;

/** Draws the column of counts, the notes and the overview ruler in every visible editor. */
export class Gutter implements vscode.Disposable {
  private readonly styles = createStyles();
  private readonly drawn = new WeakMap<vscode.TextEditor, Cells>();
  private readonly due = new Set<vscode.TextEditor>();
  private timer: NodeJS.Timeout | undefined;
  private readonly listeners: vscode.Disposable;

  constructor(private readonly marks: DocumentMarks) {
    const redraw = (document: vscode.TextDocument): void =>
      this.schedule(vscode.window.visibleTextEditors.filter((editor) => editor.document === document));
    this.listeners = vscode.Disposable.from(
      this.styles,
      marks.onDidChange(redraw),
      vscode.workspace.onDidChangeTextDocument(({ document }) => redraw(document)),
      vscode.window.onDidChangeVisibleTextEditors((editors) => this.schedule(editors)),
      vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => {
        const cells = this.drawn.get(textEditor);
        const isNearEdge = cells && linesAroundView(textEditor, MARGIN_LINES / 2).some((line) => !cells.has(line));
        if (isNearEdge) this.schedule([textEditor]);
      }),
    );
  }

  cellsIn(editor: vscode.TextEditor): Cells | undefined {
    return this.drawn.get(editor);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.listeners.dispose();
  }

  private schedule(editors: readonly vscode.TextEditor[]): void {
    for (const editor of editors) if (this.drawn.has(editor) || this.marks.of(editor.document)) this.due.add(editor);
    if (this.timer || this.due.size === 0) return;
    // Drawing one editor per timer tick keeps each task short.
    this.timer = setTimeout(() => {
      this.timer = undefined;
      const [editor] = this.due;
      if (editor && this.due.delete(editor) && vscode.window.visibleTextEditors.includes(editor)) this.draw(editor);
      this.schedule([]);
    }, REDRAW_MS);
  }

  private draw(editor: vscode.TextEditor): void {
    const marked = this.marks.of(editor.document);
    const cells: Cells = new Map(
      marked &&
        linesAroundView(editor, MARGIN_LINES).map((line) => [line, markAt(marked.marks, marked.originOf(line))]),
    );
    const column: vscode.DecorationOptions[] = [];
    const notes: vscode.DecorationOptions[] = [];
    for (const [line, mark] of cells) {
      column.push({ range: startOf(line), renderOptions: mark && cellLook(mark) });
      if (mark?.note === undefined) continue;
      const { end } = editor.document.lineAt(line).range;
      notes.push({ range: new vscode.Range(end, end), renderOptions: noteLook(mark) });
    }
    editor.setDecorations(this.styles.column, column);
    editor.setDecorations(this.styles.note, notes);
    const hot = marked ? hotLines(editor.document, marked) : [];
    this.styles.rulers.forEach((ruler, index) => {
      const ranges = hot.filter(({ heat }) => heat === index + 1).map(({ line }) => startOf(line));
      editor.setDecorations(ruler, ranges);
    });
    if (marked) this.drawn.set(editor, cells);
    else this.drawn.delete(editor);
  }
}

/** Folded code splits the view into several ranges, and what lies between them is not drawn. */
function linesAroundView({ visibleRanges, document }: vscode.TextEditor, margin: number): number[] {
  return visibleRanges.flatMap(({ start, end }, index) => {
    const first = Math.max(0, start.line - (index === 0 ? margin : 0));
    const last = Math.min(document.lineCount - 1, end.line + (index === visibleRanges.length - 1 ? margin : 0));
    return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  });
}

function hotLines(document: vscode.TextDocument, marked: Marked): { line: number; heat: number }[] {
  const hot = new Map<number, number>();
  marked.marks.heat.forEach((heat, index) => heat > 0 && hot.set(marked.marks.lines[index]!, heat));
  const lines = [];
  for (let line = 0; line < document.lineCount; line++) {
    // The cheap test first: it does not read the line.
    const heat = hot.get(marked.likelyOriginOf(line));
    if (heat !== undefined && marked.originOf(line) >= 0) lines.push({ line, heat });
  }
  return lines;
}

function startOf(line: number): vscode.Range {
  return new vscode.Range(line, 0, line, 0);
}
