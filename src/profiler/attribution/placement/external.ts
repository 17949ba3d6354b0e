// The memory outside the heap that a function's calls asked for. Probes have measured it, so there is nothing to fit.
import { externalCall, externalClass } from '../../counters/external-calls';
import { isCall, lastName, type CallNode } from '../../syntax';
import type { Body } from '../bodies';
import type { SiteFigures } from './profile-builder';

export interface ExternalSite {
  node: CallNode;
  /** The offset of the method's name, or else of the call. */
  offset: number;
  figures: Omit<SiteFigures, 'function'>;
}

export function externalSites({ code }: Body): ExternalSite[] {
  return (code?.flow.evaluations ?? []).flatMap(({ node, externalBytes }) => {
    if (!externalBytes || !isCall(node)) return [];
    const { callee } = node;
    const isMethod = node.type === 'CallExpression' && callee.type === 'MemberExpression';
    const nothing = { count: 0, exact: true, objects: 0, bytes: 0, optimizedAway: false };
    const cause = lastName(callee) === 'concat' ? 'external-concat' : 'external';
    const figures = { kind: 'hidden' as const, class: externalClass(node), cause, ...nothing, externalBytes };
    return { node, offset: isMethod ? callee.property.start : node.start, figures };
  });
}

/** A few calls, such as those that read a config, are not worth a note. */
const LEAST_CALLS = 100;

/** The frequent calls that went unmeasured because their script has no counters, and so no probes. */
export function unmeasuredCalls({ code, script }: Body): CallNode[] {
  if (script.script.counters) return [];
  return (code?.flow.evaluations ?? []).flatMap(({ node, count }) => {
    const isSure = count >= LEAST_CALLS && isCall(node) && externalCall(node) && externalClass(node) !== 'ArrayBuffer';
    return isSure ? node : [];
  });
}
