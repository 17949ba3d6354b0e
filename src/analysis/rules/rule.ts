import type { Refusal } from '../escape/refusal';
import type { Finding } from '../finding';
import type { Cost, Costs } from '../heat/cost';
import type { Rewrite } from '../rewrite/rewrite';
import type { IndexedFile } from '../source/indexed-file';
import type { Node } from '../syntax/nodes';
import type { Constant } from '../types/constant';
import type { Reading } from '../values/reader';
import type { RuleName } from './names';

/** What a rule is given: one expression, and what is known about it. */
export interface RuleContext {
  node: Node;
  source: IndexedFile;
  /** How often it runs, in words: "on each iteration of the loop". */
  when: string;
  /** Set where the expression does nothing but build a value. */
  reading?: Reading;
  /** That value, where it is proved to be the same for as long as the module lives. */
  constant?: Constant;
  costs: Costs;
}

export interface Report {
  message: string;
  severity: Finding['severity'];
  /** Where to hoist the value: to the top of the module, or above a statement. Unset for other fixes and for advice. */
  moveTo?: 'module' | Node;
  /** Any other fix. */
  rewrite?: Rewrite;
  /** Why advice comes with no fix. */
  refusal?: Refusal;
  /** Where it is shown and what it costs, where those are not the expression's own. */
  at?: Node;
  cost?: Cost;
  /** The parts that have the same cause, and get no findings of their own. */
  covers?: readonly Node[];
}

export interface Rule {
  /** Also the name of its file. */
  name: RuleName;
  /** One sentence on what it reports, for ESLint and SARIF. */
  summary: string;
  /** For a reader of SARIF, who has neither the editor nor the docs at hand. Markdown, with code spans only. */
  help: { cost: string; remedy: string };
  /** The rule runs only with a profile, and reports by measured bytes, whether or not the code is hot. */
  goesByBytes?: true;
  /** The rule is also run on calls that may be in a request handler, with an empty `when`. */
  inHandlers?: true;
  check(context: RuleContext): Report | undefined;
}

export function constantReport({ when }: RuleContext, noun: string, severity: Report['severity']): Report {
  return { message: `This constant ${noun} is built again ${when}.`, severity, moveTo: 'module' };
}

export function nounOf(value: Constant): string {
  if (value.kind === 'instance') return value.name;
  const nouns = { array: 'array', object: 'object', set: 'Set', map: 'Map', regex: 'regex' };
  return value.kind === 'primitive' || value.kind === 'opaque' ? 'string' : nouns[value.kind];
}
