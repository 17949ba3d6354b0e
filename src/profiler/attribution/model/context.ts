import type { AnyNode } from 'acorn';
import type { SiteKind } from '../../../report/profile';
import type { Evaluation } from '../counts/flow';
import { isFunction, parentOf, type FunctionNode } from '../../syntax';
import type { Bindings } from './bindings';
import type { Emission, SiteModel } from './emission';
import type { Callees, ValueOdds } from './value-odds';

/** What the models of one script's sites are made from. */
export interface ModelContext extends Callees {
  text: string;
  bindings: Bindings;
  odds: ValueOdds;
  /** The names of the JavaScript functions that ran anywhere in the program. */
  functionNames: ReadonlySet<string>;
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
