// What a profile says of an expression.
import { firstIndex } from '../collections';
import type { AnalysisOptions, MeasuredSite } from '../finding';
import { type IndexedFile, spanOf } from '../source/indexed-file';
import { type Call, calleeName, contains, type Node, T, unwrap } from '../syntax/nodes';

export interface Cost {
  count: number;
  bytes: number;
  optimizedAway: boolean;
}

export interface Costs {
  /** What the sites inside an expression cost together, apart from those inside `except`. */
  of(node: Node, except?: Node[]): Cost | undefined;
  /** What the sites with one of these causes cost inside it. */
  byCause(node: Node, ...causes: string[]): Cost | undefined;
  /** What this one call cost, where the profile shows that it ran the built-in method of its name. */
  ofBuiltin(call: Call): Cost | undefined;
  /** The highest count of a site inside it. */
  mostRuns(node: Pick<Node, 'range' | 'loc'>): number;
  /** The bytes allocated inside the functions that the expression calls. */
  inCallees(node: Node): number;
  /** The cost is high enough to justify changing idiomatic code. */
  matters(cost: Cost | undefined): cost is Cost;
}

/** From this share of a run's bytes, a finding is costly whatever its kind. */
export const COSTLY_SHARE = 0.01;
/** A source map may put a site this many columns before the start of its expression. */
const COLUMN_SLACK = 2;
/**
 * This many bytes matter in any run. In a short run, so does `COSTLY_SHARE` of the bytes in `MEASURED_HOT` evaluations.
 */
const HEAVY_BYTES = 1_000_000;
/** An expression that a profile counted this many times is hot, wherever its function is called from. */
export const MEASURED_HOT = 1000;

export function costsIn(source: IndexedFile, { measured = [], profileBytes = Infinity }: AnalysisOptions): Costs {
  const sorted = measured.toSorted((a, b) => a.line - b.line || a.column - b.column);
  const sites = sorted.filter(({ callee }) => callee === undefined);
  const calls = sorted.filter(({ callee }) => callee !== undefined);
  const from = (line: number, column: number): number =>
    firstIndex(sites, (site) => site.line > line || (site.line === line && site.column >= column));
  const within = (node: Node, slack = 0): MeasuredSite[] => {
    if (sites.length === 0) return [];
    const { line, column, endLine, endColumn } = spanOf(source, node);
    return sites.slice(from(line, column - slack), from(endLine, endColumn));
  };
  return {
    of(node, except = []) {
      let inside = within(node);
      if (inside.length === 0) inside = within(node, COLUMN_SLACK);
      if (inside.length === 0) return undefined;
      const excluded = new Set(except.flatMap((part) => within(part)));
      return sumOf(inside.filter((site) => !excluded.has(site)));
    },
    byCause: (node, ...causes) => sumOf(within(node, COLUMN_SLACK).filter(({ cause }) => causes.includes(cause ?? ''))),
    ofBuiltin(call) {
      const callee = unwrap(call.callee);
      if (callee.type !== T.MemberExpression || sites.length === 0) return undefined;
      const { line, column } = spanOf(source, callee.property);
      const isOwn = (site: MeasuredSite): boolean =>
        site.cause?.replace(/^intl/, '') === `.${calleeName(call)}` &&
        Math.abs((site.nameColumn ?? site.column) - column) <= COLUMN_SLACK;
      return sumOf(sites.slice(from(line, 0), from(line + 1, 0)).filter(isOwn));
    },
    mostRuns: (node) => within(node as Node).reduce((most, { count }) => Math.max(most, count), 0),
    inCallees(node) {
      const { start, end } = node.loc;
      const onLines = calls.slice(
        firstIndex(calls, ({ line }) => line >= start.line),
        firstIndex(calls, ({ line }) => line > end.line),
      );
      if (onLines.length === 0) return 0;
      // A profile has only the line of a call. Where that line has other calls too, the callee's name must fit.
      const near = source.calls.filter(({ node: { loc } }) => loc.start.line <= end.line && loc.end.line >= start.line);
      const names = (isOwn: boolean): (string | undefined)[] =>
        near.flatMap(({ node: call }) => (contains(node, call) === isOwn ? [calleeName(call)] : []));
      const [own, others] = [names(true), names(false)];
      const isOwn = ({ callee }: MeasuredSite): boolean =>
        others.length === 0 || (own.includes(callee) && !others.includes(callee));
      return onLines.filter(isOwn).reduce((sum, { bytes }) => sum + bytes, 0);
    },
    matters: (cost): cost is Cost =>
      cost !== undefined &&
      !cost.optimizedAway &&
      (cost.bytes >= HEAVY_BYTES || (cost.count >= MEASURED_HOT && cost.bytes >= COSTLY_SHARE * profileBytes)),
  };
}

function sumOf(sites: MeasuredSite[]): Cost | undefined {
  if (sites.length === 0) return undefined;
  return {
    // The first site with a count is the outermost expression. A callback inside it runs more often.
    count: sites.find(({ count }) => count > 0)?.count ?? 0,
    bytes: sites.reduce((sum, site) => sum + site.bytes, 0),
    optimizedAway:
      sites.some((site) => site.optimizedAway) && sites.every((site) => site.optimizedAway || site.bytes === 0),
  };
}
