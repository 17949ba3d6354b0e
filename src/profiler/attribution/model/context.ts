import type { AnyNode } from 'acorn';
import type { SiteKind } from '../../../report/profile';
import type { Evaluation, Flow } from '../counts/flow';
import { isFunction, parentOf, type CallNode, type FunctionNode } from '../../syntax';
import type { Bindings } from './bindings';
import type { Emission, SiteModel } from './emission';
import type { ValueOdds } from './value-odds';

/** What the models of one script's sites are made from. */
export interface ModelContext {
  text: string;
  bindings: Bindings;
  odds: ValueOdds;
  /** The names of the JavaScript functions that ran anywhere in the program. */
  functionNames: ReadonlySet<string>;
  /** The function, in any file, that a call is known to have run. */
  calleeAt: (call: CallNode) => AnyNode | undefined;
  /** The counts of a function in any file, where it ran and they are known. */
  flowOf: (node: AnyNode) => Flow | undefined;
}

/** The function that `node` is in. */
export function ownerOf(node: AnyNode): FunctionNode | undefined {
  const parent = parentOf(node);
  return !parent || isFunction(parent) ? parent : ownerOf(parent);
}

export function siteOf(
  { node, count, exact }: Evaluation,
  kind: SiteKind,
  made: string,
  emissions: Emission[],
  offset = node.start,
): SiteModel {
  return { node, offset, kind, class: made, count, exact, emissions };
}
