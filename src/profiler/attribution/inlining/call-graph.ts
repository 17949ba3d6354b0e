// Finds the functions that a call may run, from V8's log where it has the call, and otherwise from names and sampled
// stacks.
import type { AnyNode } from 'acorn';
import { calleeOf, isCall, isClass, lastName, shortName, type CallNode } from '../../syntax';
import type { Body, Code, Stacks } from '../bodies';
import { takesCallback } from './call-sites';
import type { Copy } from './copy';

export interface Target {
  body: Body;
  call: CallNode;
  isCallback: boolean;
  /** False if only a sampled stack suggests this target, and neither a name nor the log does. */
  isNamed: boolean;
  /** The estimated number of calls. */
  calls: number;
}

export class CallGraph {
  private readonly byName = new Map<string, Body[]>();
  private readonly byNode = new Map<AnyNode, Body>();
  private readonly logged = new Map<AnyNode, Map<Body, boolean>>();
  private readonly targets = new Map<Body, Target[]>();
  /** For each function, those that a sample's stack showed it calling. */
  private readonly stacks = new Map<Body, Set<Body>>();

  constructor(bodies: Body[], threads: Stacks[]) {
    for (const { calls, bodies: framed } of threads) {
      for (const { parent, frame } of calls) {
        const [caller, callee] = [framed[calls[parent]?.frame ?? -1], framed[frame]];
        if (caller && callee) this.stacks.set(caller, (this.stacks.get(caller) ?? new Set<Body>()).add(callee));
      }
    }
    for (const body of bodies) {
      const name = shortName(body.name);
      if (!this.byName.get(name)?.push(body)) this.byName.set(name, [body]);
      if (body.code) this.byNode.set(body.code.flow.unit.node, body);
    }
  }

  /** Call it for every logged copy before asking anything. */
  learn({ call, body, isCallback = false }: Copy): void {
    if (call) this.logged.set(call, (this.logged.get(call) ?? new Map<Body, boolean>()).set(body, isCallback));
  }

  /** The calls of all functions of this name. */
  callsOf(name: string): number {
    return (this.byName.get(name) ?? []).reduce((sum, { code }) => sum + (code?.flow.calls ?? 0), 0);
  }

  wasSeenCalling(caller: Body, callee: Body): boolean {
    return this.stacks.get(caller)?.has(callee) ?? false;
  }

  seenCalledBy(caller: Body): Body[] {
    return [...(this.stacks.get(caller) ?? [])];
  }

  /** The function that `call` runs, if the log or a unique name identifies exactly one. */
  onlyTarget(call: CallNode): Body | undefined {
    const found = [...(this.logged.get(call)?.keys() ?? this.byName.get(lastName(calleeOf(call))) ?? [])];
    return found.length === 1 ? found[0] : undefined;
  }

  targetsOf(caller: Body): Target[] {
    let targets = this.targets.get(caller);
    if (!targets) this.targets.set(caller, (targets = caller.code ? this.findTargets(caller, caller.code) : []));
    return targets;
  }

  private findTargets(caller: Body, code: Code): Target[] {
    const targets: Target[] = [];
    const nameless: { call: CallNode; count: number }[] = [];
    for (const { node: call, count } of code.flow.evaluations) {
      if (count === 0 || !isCall(call)) continue;
      const found = this.logged.get(call) ?? this.byCode(call, caller, code);
      targets.push(...splitCount(call, count, found, true));
      if (found.size === 0 && mayRunAnyFunction(call, code)) nameless.push({ call, count });
    }
    // A function that is passed around is called by another name than its own.
    const seen = [...(this.stacks.get(caller) ?? [])].filter((body) => !targets.some((known) => known.body === body));
    for (const { call, count } of nameless)
      targets.push(...splitCount(call, count, new Map(seen.map((body) => [body, takesCallback(call)])), false));
    return targets;
  }

  /** The functions, each with whether it is a callback. */
  private byCode(call: CallNode, caller: Body, { context: { bindings } }: Code): Map<Body, boolean> {
    const declared = (node: AnyNode | undefined): Body | undefined => {
      const value = node && bindings.constructorOf(node);
      return value && !isClass(value) ? this.byNode.get(value) : undefined;
    };
    const callee = calleeOf(call);
    const own = declared(callee);
    if (own) return new Map([[own, false]]);
    const named = this.byName.get(lastName(callee) || '?') ?? [];
    const seen = named.filter((body) => this.wasSeenCalling(caller, body));
    const found = new Map((seen.length > 0 || isPlainMethod(callee) ? seen : named).map((body) => [body, false]));
    const callback = takesCallback(call) ? declared(call.arguments[0]) : undefined;
    return callback && seen.length === 0 ? new Map([[callback, true]]) : found;
  }
}

/**
 * Splits a call site's count among its targets, in proportion to their own calls. A callback may run many times per
 * call.
 */
function splitCount(call: CallNode, count: number, found: Map<Body, boolean>, isNamed: boolean): Target[] {
  const callsOf = ({ code }: Body): number => code?.flow.calls ?? count;
  const all = [...found.keys()].reduce((sum, body) => sum + callsOf(body), 0);
  return [...found].map(([body, isCallback]) => ({
    body,
    call,
    isCallback,
    isNamed,
    calls: callsOf(body) * (isCallback || all <= count ? 1 : count / all),
  }));
}

function mayRunAnyFunction(call: CallNode, { context: { bindings } }: Code): boolean {
  const callee = calleeOf(call);
  const name = lastName(callee);
  if (callee.type !== 'MemberExpression') return !bindings.isGlobal(callee);
  return takesCallback(call) || name === 'constructor' || !(isPlainMethod(callee) || bindings.isGlobal(callee.object));
}

/**
 * Whether a built-in has a method of this name. Such a call is usually the built-in, even if the program defines the
 * name too.
 */
function isPlainMethod(callee: AnyNode): boolean {
  const name = callee.type === 'MemberExpression' ? lastName(callee) : '';
  return [Array, String, Map, Set, RegExp].some(({ prototype }) => name in prototype);
}
