// Collects the data on each function: its code, its counts, and the stack frames that its samples were recorded in.
import type { AnyNode } from 'acorn';
import type { Bucket, RecordedCall } from '../agent/protocol';
import type { LoggedFunction } from '../inlining-log';
import { shortName } from '../syntax';
import { unitFinder, type CountedScript, type FunctionCounts } from './counts';
import type { MergedFrame } from './merge';
import { Bindings } from './model/bindings';
import type { ModelContext } from './model/context';
import { ValueOdds } from './model/value-odds';
import { scriptName, type Origin } from './placement/origin';

export interface Script extends CountedScript {
  /** Missing where the text is unknown. */
  origin: Origin | undefined;
}

export interface Body {
  /** The name that V8 reports. */
  name: string;
  script: Script;
  /** In the script's text, where that is known. */
  offset: number;
  frames: MergedFrame[];
  /** The samples of those frames. */
  buckets: Bucket[];
  /** Missing for a function without counts, such as one of Node's own. */
  code?: Code;
  /** For the constructor that V8 supplies to a class without one: the class. Its instances are made there. */
  constructs?: string;
}

export interface Code {
  flow: FunctionCounts;
  context: ModelContext;
}

/** One thread's call tree, and the function of each of its frames. */
export interface Stacks {
  calls: RecordedCall[];
  bodies: (Body | undefined)[];
}

interface Lookup {
  script: Script;
  withCode: (name: string, offset: number) => Body | undefined;
  /** Functions without counts. A frame gives a line and column, and V8's log an offset, so they are matched by name. */
  byName: Map<string, Body>;
}

/** Every function that ran or was sampled. */
export class Bodies {
  readonly all: Body[] = [];
  private readonly byFrame = new Map<MergedFrame, Body>();
  private readonly byScriptName = new Map<string, Lookup[]>();
  private readonly byLogged = new Map<string, Body | undefined>();

  constructor(scripts: Script[], calleeAt: ModelContext['calleeAt']) {
    const names = scripts.flatMap(({ flows }) => flows.map(({ unit }) => shortName(unit.name)));
    const flows = new Map(scripts.flatMap(({ flows }) => flows.map((flow) => [flow.unit.node as AnyNode, flow])));
    const shared = { functionNames: new Set(names), calleeAt, flowOf: (node: AnyNode) => flows.get(node) };
    for (const script of scripts) this.addScript(script, shared);
  }

  ofFrames(frames: MergedFrame[]): (Body | undefined)[] {
    return frames.map((frame) => this.byFrame.get(frame));
  }

  /** Undefined for a script that neither has counts nor was ever on a sample's stack. */
  ofLogged({ label, start }: LoggedFunction): Body | undefined {
    const key = `${label}:${start}`;
    if (!this.byLogged.has(key)) this.byLogged.set(key, this.findLogged(label, start));
    return this.byLogged.get(key);
  }

  private findLogged(label: string, start: number): Body | undefined {
    for (const { index } of [...label.matchAll(/:/g)].reverse()) {
      const lookups = this.byScriptName.get(scriptName(label.slice(0, index))) ?? [];
      const name = label.slice(index + 1);
      for (const { script, withCode } of lookups) {
        const body = withCode(name, script.asWritten(start));
        if (body) return body;
      }
      const [first] = lookups;
      if (first) return first.byName.get(name) ?? this.addWithoutCode(first, name, first.script.asWritten(start));
    }
    return undefined;
  }

  private addScript(script: Script, shared: Pick<ModelContext, 'functionNames' | 'calleeAt' | 'flowOf'>): void {
    const { text = '', program, flows, origin } = script;
    const bindings = program && new Bindings(program);
    const context = bindings && { ...shared, text, bindings, odds: new ValueOdds(bindings, shared) };
    const counted = new Map<FunctionCounts['unit'], Body>();
    for (const flow of flows) {
      const body = {
        name: flow.unit.name,
        script,
        offset: flow.unit.start,
        frames: [],
        buckets: [],
        code: context && { flow, context },
      };
      counted.set(flow.unit, body);
      this.all.push(body);
    }
    const findUnit = unitFinder([...counted.keys()]);
    const withCode: Lookup['withCode'] = (name, offset) => {
      const unit = findUnit(name, offset);
      return unit && counted.get(unit);
    };
    const lookup = { script, withCode, byName: new Map<string, Body>() };
    const name = scriptName(script.script.url);
    this.byScriptName.set(name, [...(this.byScriptName.get(name) ?? []), lookup]);
    for (const frame of script.script.frames.values()) {
      const offset = origin?.offsetOf(frame.line, frame.column) ?? 0;
      const body = withCode(frame.name, offset) ?? this.addWithoutCode(lookup, frame.name, offset);
      body.frames.push(frame);
      body.buckets = body.buckets.concat(frame.buckets);
      this.byFrame.set(frame, body);
    }
  }

  private addWithoutCode({ script, byName }: Lookup, name: string, offset: number): Body {
    const body: Body = { name, script, offset, frames: [], buckets: [] };
    if (name !== '' && script.text?.startsWith('class', offset)) body.constructs = name;
    byName.set(name, body);
    this.all.push(body);
    return body;
  }
}
