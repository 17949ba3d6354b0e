import { firstIndex } from './collections';
import type { MeasuredSite } from './finding';
import { type Source, spanOf } from './source';
import type { Node } from './syntax';

export interface Cost {
  count: number;
  bytes: number;
  optimizedAway: boolean;
}

/** A source map may put a site this many columns before the start of its expression. */
const COLUMN_SLACK = 2;

/** Bytes from which code that is good style is worth rewriting. */
export const HEAVY_BYTES = 1_000_000;

/** What the sites inside an expression cost together, apart from those inside `except`. */
export type CostLookup = (node: Node, except?: Node[]) => Cost | undefined;

export function costLookup(source: Source, measured: readonly MeasuredSite[] = []): CostLookup {
  const sites = measured.toSorted((a, b) => a.line - b.line || a.column - b.column);
  const from = (line: number, column: number): number =>
    firstIndex(sites, (site) => site.line > line || (site.line === line && site.column >= column));
  const within = (node: Node, slack = 0): MeasuredSite[] => {
    const { line, column, endLine, endColumn } = spanOf(source, node);
    return sites.slice(from(line, column - slack), from(endLine, endColumn));
  };
  return (node, except = []) => {
    if (sites.length === 0) return undefined;
    let inside = within(node);
    if (inside.length === 0) inside = within(node, COLUMN_SLACK);
    const excluded = new Set(except.flatMap((part) => within(part)));
    if (excluded.size > 0) inside = inside.filter((site) => !excluded.has(site));
    if (inside.length === 0) return undefined;
    return {
      // The parts of a constant are each evaluated once for each evaluation of the whole.
      count: inside.reduce((most, site) => Math.max(most, site.count), 0),
      bytes: inside.reduce((sum, site) => sum + site.bytes, 0),
      optimizedAway:
        inside.some((site) => site.optimizedAway) && inside.every((site) => site.optimizedAway || site.bytes === 0),
    };
  };
}
