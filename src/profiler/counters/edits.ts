import type { AnyNode } from 'acorn';
import type { Table } from '../agent/counting/table';
import { marked } from '../agent/counting/insertions';

interface Insertion {
  offset: number;
  /** Orders the insertions at one offset. */
  turn: number;
  code: string;
}

/** Puts an insertion after all others at its offset. */
export const LAST_TURN = Number.MAX_SAFE_INTEGER;

/** The code before and after a node. */
export type Around = [before: string, after: string];

/** The insertions into one text, and the cells that they count in. */
export class Edits {
  readonly table: Table = {
    functions: [],
    branches: [],
    continuations: [],
    resumptions: [],
    lengths: [],
    changes: [],
    externals: [],
  };
  cells = 0;
  private readonly insertions: Insertion[] = [];
  /** For the end offset of each statement or field: a `turn` that comes after all insertions inside it. */
  private readonly ends = new Map<number, number>();
  private turns = 0;

  constructor(readonly name: string) {}

  /** Reserves cells, and returns the first. */
  take(cells = 1): number {
    return (this.cells += cells) - cells;
  }

  bump(cell: number): string {
    return `${this.name}[${cell}]++`;
  }

  /** Reserves a position in the order of insertions, for code that may be inserted later. */
  nextTurn(): number {
    return this.turns++;
  }

  insert(offset: number, code: string, turn = this.nextTurn()): void {
    this.insertions.push({ offset, turn, code });
  }

  /** Puts code around `node` and whatever `visit` inserts into it, if `visit` returns any. */
  wrap(node: AnyNode, visit: () => Around | undefined): void {
    const turn = this.nextTurn();
    const around = visit();
    if (!around) return;
    this.insert(node.start, around[0], turn);
    this.insert(node.end, around[1]);
  }

  /**
   * Records the end of a statement that may have no semicolon. A bracket inserted there could join it to the next line,
   * as after `n++` or an arrow function, so `applyTo` then inserts a semicolon too.
   */
  endStatement({ end }: AnyNode): void {
    if (!this.ends.has(end)) this.ends.set(end, this.nextTurn());
  }

  applyTo(text: string): string {
    const open = this.insertions.filter(({ offset, turn }) => turn < (this.ends.get(offset) ?? -1));
    for (const offset of new Set(open.map(({ offset }) => offset))) this.insert(offset, ';', this.ends.get(offset));
    const parts: string[] = [];
    let from = 0;
    for (const { offset, code } of this.insertions.sort((a, b) => a.offset - b.offset || a.turn - b.turn)) {
      parts.push(text.slice(from, offset), marked(code));
      from = offset;
    }
    return parts.join('') + text.slice(from);
  }
}
