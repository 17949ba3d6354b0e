import * as vscode from 'vscode';
import type { Places } from '../places';
import { inNotification } from '../plain-text';
import type { ShownProfile } from '../shown-profile';
import type { WorkerClient } from '../worker/client';
import type { HotspotQuery } from '../worker/protocol';
import type { FixableLines } from './fixable-lines';
import { rowsOf, updateRow, type Row } from './rows';

const QUERY_KEY = 'hotspots.query';
const FIRST_QUERY: HotspotQuery = { groupBy: 'line', sortBy: 'bytes', myCodeOnly: false, stringsOnly: false };
const UPDATE_PAUSE_MS = 100;

/** The run's heaviest lines. Nothing is worked out until VS Code or a command asks for the rows. */
export class HotspotsView implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<Row[] | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  query: HotspotQuery;
  private readonly tree = vscode.window.createTreeView('alloclens.hotspots', { treeDataProvider: this });
  private rows: Promise<Row[]> | undefined;
  /** The row that was chosen last, by a click or by stepping. */
  private visited: string | undefined;
  private updateTimer: NodeJS.Timeout | undefined;
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly worker: WorkerClient,
    private readonly profile: ShownProfile,
    private readonly places: Places,
    private readonly fixable: FixableLines,
    private readonly state: vscode.Memento,
  ) {
    this.query = { ...FIRST_QUERY, ...state.get<HotspotQuery>(QUERY_KEY) };
    this.listeners = vscode.Disposable.from(
      this.tree,
      this.changed,
      profile.onDidChange(() => {
        fixable.forget();
        this.refresh();
      }),
      vscode.workspace.onDidChangeConfiguration((event) => {
        if (!event.affectsConfiguration('alloclens')) return;
        fixable.forget();
        this.updateRowsSoon();
      }),
      vscode.languages.onDidChangeDiagnostics(() => this.updateRowsSoon()),
      this.tree.onDidChangeVisibility(() => this.updateRowsSoon()),
      this.tree.onDidChangeSelection(({ selection }) => (this.visited = selection[0]?.id ?? this.visited)),
    );
    this.refresh();
  }

  getTreeItem(row: Row): Row {
    return row;
  }

  getParent(row: Row): Row | undefined {
    return row.parent;
  }

  async getChildren(row?: Row): Promise<Row[]> {
    return row?.children ?? (this.rows ??= this.fetch());
  }

  async change(part: Partial<HotspotQuery>): Promise<void> {
    this.query = { ...this.query, ...part };
    this.refresh();
    await this.state.update(QUERY_KEY, this.query);
  }

  /** The next or previous line that has a source file, in the view's order, wrapping around at the ends. */
  async step(by: 1 | -1): Promise<Row | undefined> {
    const rows = (await this.lineRows()).filter(({ hotspot }) => hotspot?.hasSource);
    const at = rows.findIndex(({ id }) => id === this.visited);
    const row = rows.at(at < 0 ? Math.min(by, 0) : (at + by) % rows.length);
    this.visited = row?.id;
    if (row && this.tree.visible) await this.tree.reveal(row);
    return row;
  }

  dispose(): void {
    clearTimeout(this.updateTimer);
    this.listeners.dispose();
  }

  private refresh(): void {
    this.rows = this.visited = undefined;
    for (const [name, value] of Object.entries(this.query))
      void vscode.commands.executeCommand('setContext', `alloclens.${name}`, value);
    this.changed.fire(undefined);
  }

  private async fetch(): Promise<Row[]> {
    const { query } = this;
    const shown = this.profile.current;
    const found = shown && (await this.worker.call('hotspots', query));
    if (!found) return [];
    const rows = rowsOf(found, query, this.places);
    const filters = [query.myCodeOnly && 'my code only', query.stringsOnly && 'strings only'].filter(Boolean);
    const note =
      filters.length === 0 ? '' : ` ${rows.length > 0 ? 'Showing' : 'Nothing is left with'} ${filters.join(', ')}.`;
    // A view's message makes links as a notification does.
    this.tree.message = inNotification(
      `${shown.label}: ${[shown.summary.headline, shown.summary.engine].filter(Boolean).join('; ')}.${found.perRequest ? ' Figures are per request.' : ''}${note}`,
    );
    this.updateRowsSoon();
    return rows;
  }

  private async lineRows(): Promise<Row[]> {
    return (await this.getChildren()).flatMap((row) => [row, ...row.children]).filter(({ hotspot }) => hotspot);
  }

  /** The rows are shown first, since their files must be parsed to find the fixes. */
  private updateRowsSoon(): void {
    clearTimeout(this.updateTimer);
    if (this.rows && this.tree.visible) this.updateTimer = setTimeout(() => void this.updateRows(), UPDATE_PAUSE_MS);
  }

  private async updateRows(): Promise<void> {
    const { rows } = this;
    const mine = (await this.lineRows()).filter(({ hotspot }) => hotspot?.isUsers && hotspot.hasSource);
    for (const file of new Set(mine.map(({ hotspot }) => hotspot!.file))) {
      const lines = await this.fixable.of(file);
      if (this.rows !== rows) return;
      const changed = mine.filter(
        (row) => row.hotspot?.file === file && updateRow(row, lines.has(row.hotspot.line), this.places),
      );
      if (changed.length > 0) this.changed.fire(changed);
    }
  }
}
