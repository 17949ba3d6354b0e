import { firstIndex } from './collections';
import type { MeasuredSite, Span } from './finding';

export interface Cost {
  count: number;
  bytes: number;
  optimizedAway: boolean;
}

/** A source map may put a site this many columns before the start of its expression. */
const COLUMN_SLACK = 2;

/** Returns a look-up of what the sites inside a span cost together. */
export function costLookup(measured: readonly MeasuredSite[] = []): (span: Span) => Cost | undefined {
  const sites = measured.toSorted((a, b) => a.line - b.line || a.column - b.column);
  const from = (line: number, column: number): number =>
    firstIndex(sites, (site) => site.line > line || (site.line === line && site.column >= column));
  return ({ line, column, endLine, endColumn }) => {
    const start = from(line, column);
    let inside = sites.slice(start, from(endLine, endColumn));
    if (inside.length === 0) inside = sites.slice(from(line, column - COLUMN_SLACK), start);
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
