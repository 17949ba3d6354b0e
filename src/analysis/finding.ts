// The inputs and results of the analysis. All but `ProjectFacts` can be sent to another thread. Lines and columns
// start at 1, offsets at 0, and both count UTF-16 units.

/** What the project's linter asks of a new declaration. */
export interface HouseRules {
  longestName?: number;
  forbidsVar?: boolean;
}

export interface AnalysisOptions {
  /** Its extension picks the language and the kind of module. */
  fileName: string;
  /** `loops` (the default) looks at hot code, `functions` at every function. */
  scope?: 'loops' | 'functions';
  /** `auto` (the default) freezes at run time only what stays fast when frozen. */
  freeze?: 'auto' | 'always' | 'never';
  disabledRules?: readonly string[];
  /** Findings of a lower severity are left out. */
  minSeverity?: Severity;
  /** With `profileBytes`, findings that have a smaller fraction of those bytes are left out. */
  minShare?: number;
  /** Only what is costly, by its kind or by its measured bytes, is reported. */
  onlyCostly?: boolean;
  /** Gives no fix in a file that is marked as generated. */
  sparesGenerated?: boolean;
  project?: ProjectFacts;
  houseRules?: HouseRules;
  /** The sites of this same text in a profile. */
  measured?: readonly MeasuredSite[];
  /** All the bytes of that profile. */
  profileBytes?: number;
}

export type Severity = 'warning' | 'info' | 'hint';

/** Facts about the surrounding project. They are slow to find, so each is read only when a fix depends on it. */
export interface ProjectFacts {
  /** The newest edition of ECMAScript that the project allows, among those that matter to a fix. */
  readonly edition?: Edition;
  /** TypeScript checks this JavaScript file, though the file itself may not say so. */
  readonly checkJs?: boolean;
  /** TypeScript lets an expression have the type `any` without saying so. */
  readonly implicitAny?: boolean;
  /** The project's TypeScript is older than `satisfies`. */
  readonly lacksSatisfies?: boolean;
  /** An element of an array has a type that includes `undefined`. */
  readonly checksIndexes?: boolean;
  /** Svelte's major version. */
  readonly svelte?: number;
  readonly usesFlow?: boolean;
  /** `.gitattributes` or its path marks the file as generated. */
  readonly isGenerated?: boolean;
  /** Whether importing this name may run code that calls into the file before the file has started. */
  leadsBack(specifier: string): boolean;
  /** The project's own file that this name imports. The same file gives the same object. */
  imported?(specifier: string): { fileName: string; text: string } | undefined;
}

export type Edition = 5 | 2015 | 2021;

export interface MeasuredSite {
  line: number;
  column: number;
  count: number;
  bytes: number;
  optimizedAway: boolean;
  /** As in the profile: where a method's name stands, and which built-in or construct allocated. */
  nameColumn?: number;
  cause?: string;
  /** Set for all that a call on this line allocated until it returned: the name of the function called. */
  callee?: string;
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
  severity: Severity;
  /** The preferred fix first; none where no fix is proved safe. */
  fixes: Fix[];
  /** The editor's Fix all applies its fix: it is costly, and its file is not generated. */
  isForFixAll?: true;
  /** It has no fix only because its value escapes, so a trial run may give one. */
  isForTrial?: true;
  /** A place in any file that the message names, as where a trial run saw the value change. */
  related?: { file: string; line: number; column: number; message: string };
  /** Why there is no fix, and the code that prevents one. */
  refusal?: Span & { reason: string };
  /**
   * What the expression cost in the profile. It is not in `message`, as the editor and the CLI format it themselves.
   */
  cost?: { count: number; bytes: number };
}

/** A constant literal that cannot be hoisted because it escapes. */
export interface EscapingLiteral extends Span {
  rule: string;
  /** `object`, `array`, `Set` or `Map`. */
  noun: string;
  /**
   * Identifies it in compiled code, so it omits type assertions. `size` counts its elements, properties or arguments.
   */
  syntax: { type: string; size: number; line: number; column: number };
  shape: Shape;
  /** The same for literals that would share one constant. */
  valueKey: string;
  /** Used if a run shows no change: the fix and its constant's name, or why there is still no fix. */
  fix?: Fix;
  name?: string;
  reason?: string;
}

/** The objects that a literal makes: each part under its key, or its place among a collection's keys and values. */
export interface Shape {
  kind: 'object' | 'array' | 'set' | 'map';
  parts: [key: string | number, shape: Shape][];
}

export interface Fix {
  title: string;
  /** In source order, without overlaps. */
  edits: Edit[];
  /** The offsets of the name that the fix has chosen, in the text after the edits. The last one is a use. */
  nameAt?: number[];
}

export interface Edit {
  start: number;
  end: number;
  text: string;
}

export interface Analysis {
  findings: Finding[];
  /** Set, with no findings, where the text does not parse, is in another language such as Flow or is past a limit, or
   * the project's config is faulty. */
  failure?: { kind: 'syntax' | 'language' | 'limit' | 'config'; message: string; line: number; column: number };
}

export interface FixedSource extends Analysis {
  /** The text with every preferred fix applied. `findings` are those that remain in it. */
  text: string;
  /** Turns the given text into `text`. */
  edits: Edit[];
  fixed: number;
}
