import type { Constant } from '../constant';
import type { CostLookup } from '../cost';
import type { Finding } from '../finding';
import type { Refusal } from '../safety/refusal';
import type { Source } from '../source';
import type { Node } from '../syntax';
import type { Reading } from '../values/reader';
import type { RuleName } from './names';

/** An expression in hot code. */
export interface Site {
  node: Node;
  source: Source;
  /** How often it runs, in words: "on each turn of the loop". */
  when: string;
  /** Set where the expression does nothing but build a value. */
  reading?: Reading;
  /** That value, where it is proved to be the same for as long as the module lives. */
  constant?: Constant;
  costOf: CostLookup;
}

export interface Report {
  message: string;
  severity: Finding['severity'];
  /** Where the value should go: to the top of the module, or above a statement. Advice has no such place. */
  moveTo?: 'module' | Node;
  /** Why advice comes with no fix. */
  refusal?: Refusal;
}

export interface Rule {
  name: RuleName;
  /** It reports only what a profile shows to be heavy, however seldom that runs. */
  goesByBytes?: true;
  check(site: Site): Report | undefined;
}

export function constantReport({ when }: Site, noun: string, severity: Report['severity']): Report {
  return { message: `This constant ${noun} is built again ${when}.`, severity, moveTo: 'module' };
}

export function nounOf(value: Constant): string {
  if (value.kind === 'instance') return value.name;
  const nouns = { array: 'array', object: 'object', set: 'Set', map: 'Map', regex: 'regex' };
  return value.kind === 'primitive' || value.kind === 'opaque' ? 'string' : nouns[value.kind];
}
