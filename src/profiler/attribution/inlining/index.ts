// Works out which functions V8 inlined into which. A sample's stack has no frame for an inlined function.
import type { Compilation, LoggedFunction } from '../../inlining-log';
import type { Body } from '../bodies';
import { ODDS } from '../model/odds';
import type { CallGraph } from './call-graph';
import { copiesIn, hostCopy, type Copy } from './copy';
import { addGuessed, wasWarmedUp } from './guessed';
import { addLogged } from './logged';
import { shareCalls } from './shares';

export { CallGraph } from './call-graph';
export { callingCopy } from './calling-copy';
export { copiesIn, type Copy } from './copy';
export { emissionsIn } from './emissions';

/** Maglev inlines a callee and its callees, and below those only the smallest functions. */
const MAGLEV_DEPTH = 2;

export interface OptimizerRecord {
  /** False with `--no-inlining`. */
  inlining: boolean;
  /** Undefined where V8 could write no log. */
  compilations: Compilation[] | undefined;
  /** V8's quicker optimizer, which also inlines, and logs nothing. */
  hasMaglev: boolean;
}

export type Logged = 'all' | 'some' | 'none';

/** For each function, the tree of copies that may have run in its frame. */
export class Hosts {
  private readonly hosts: Map<Body, Copy>;
  private readonly compiled = new Set<Body>();

  /** Starts with the inlining that V8 logged. `complete` adds the rest. */
  constructor(
    bodies: Body[],
    private readonly graph: CallGraph,
    private readonly record: OptimizerRecord,
    bodyOf: (logged: LoggedFunction) => Body | undefined,
  ) {
    this.hosts = new Map(bodies.map((body) => [body, hostCopy(body)]));
    for (const compilation of record.compilations ?? []) {
      const body = bodyOf(compilation.host);
      if (!body) continue;
      const host = this.hosts.get(body) ?? hostCopy(body);
      this.hosts.set(body, host);
      this.compiled.add(body);
      addLogged(host, compilation, bodyOf);
    }
    for (const body of this.compiled) copiesIn(this.of(body)).forEach((copy) => graph.learn(copy));
  }

  get logged(): Logged {
    return this.record.compilations === undefined ? 'none' : this.record.hasMaglev ? 'some' : 'all';
  }

  of(body: Body): Copy {
    return this.hosts.get(body) ?? hostCopy(body);
  }

  wasCompiled(body: Body): boolean {
    return this.compiled.has(body);
  }

  /** Guesses the unlogged inlining in each function that may have been optimized, and returns all hosts. */
  complete(warm: Body[]): Copy[] {
    const { inlining, compilations } = this.record;
    const { unlogged, beforeTurboFan } = ODDS.inlining;
    const warmedUp = [...this.hosts.keys()].filter((body) => body.buckets.length > 0 && wasWarmedUp(body));
    for (const body of inlining && this.logged !== 'all' ? new Set([...warm, ...warmedUp]) : []) {
      const odds = this.wasCompiled(body) ? beforeTurboFan : unlogged;
      addGuessed(this.of(body), this.graph, { odds, depth: compilations ? MAGLEV_DEPTH : Infinity });
    }
    const hosts = [...this.hosts.values()];
    shareCalls(hosts);
    return hosts;
  }
}
