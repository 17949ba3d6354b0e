// What the analysis takes and gives: plain data that can cross a thread. Lines and columns start at 1, offsets at 0,
// and both count UTF-16 units.

export interface AnalysisOptions {
  /** Its extension picks the language and the kind of module. */
  fileName: string;
  /** `loops` (the default) looks at hot code, `functions` at every function. */
  scope?: 'loops' | 'functions';
  /** `auto` (the default) freezes at run time only what stays fast when frozen. */
  freeze?: 'auto' | 'always' | 'never';
  disabledRules?: readonly string[];
  /** TypeScript checks this JavaScript file, though the file itself may not say so. */
  checkJs?: boolean;
  /** The sites of this same text in a profile. */
  measured?: readonly MeasuredSite[];
}

export interface MeasuredSite {
  line: number;
  column: number;
  count: number;
  bytes: number;
  optimizedAway: boolean;
}

export interface Span {
  start: number;
  end: number;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Finding extends Span {
  rule: string;
  message: string;
  severity: 'warning' | 'info' | 'hint';
  /** The preferred fix first; none where no fix is proved safe. */
  fixes: Fix[];
  /** Why there is no fix, and the place that stands in the way. */
  refusal?: Span & { reason: string };
  /** What the expression cost in the profile. `message` leaves it out: each front words it in its own units. */
  cost?: { count: number; bytes: number };
}

export interface Fix {
  title: string;
  /** In source order, without overlaps. */
  edits: Edit[];
}

export interface Edit {
  start: number;
  end: number;
  text: string;
}

export interface Analysis {
  findings: Finding[];
  /** Set, with no findings, where the text does not parse or is past a limit, or the project's config is faulty. */
  failure?: { kind: 'syntax' | 'limit' | 'config'; message: string; line: number; column: number };
}

export interface FixedSource extends Analysis {
  /** The text with every preferred fix applied. `findings` are those that remain in it. */
  text: string;
  /** Turns the given text into `text`. */
  edits: Edit[];
  fixed: number;
}
