import { Session, type Debugger } from 'node:inspector';
import { Script } from 'node:vm';
import type { ScriptDetails } from '../agent/protocol';
import { TRACE_SESSION } from '../agent/traces';

let probes = 0;

/** A session with this thread's own inspector, which answers before `post` returns. */
export class OwnInspector {
  readonly session = Object.assign(new Session(), { [TRACE_SESSION]: true });

  constructor() {
    this.session.connect();
  }

  call<Result>(method: string, params?: object): Result {
    let answer: { error: Error | null; result: unknown } | undefined;
    this.session.post(method, params, (error, result) => (answer = { error, result }));
    if (!answer || answer.error) throw answer?.error ?? new Error(`V8 did not answer ${method}.`);
    return answer.result as Result;
  }

  close(): void {
    this.session.disconnect();
  }
}

/**
 * V8 has no way to ask whether coverage is on. But it then compiles a counter into each branch, so the bytecode is
 * larger.
 */
export function isUnderCoverage(): boolean {
  const compiledSize = (branches: number): number =>
    new Script(`${'if(1);'.repeat(branches)}//${probes++}`).createCachedData().length;
  return compiledSize(200) - compiledSize(1) > 400;
}

/** The text of scripts as V8 ran them. Never under coverage: turning the debugger off again discards all of it. */
export function readScripts(ids: Set<string>): Map<string, { text: string; details: ScriptDetails }> {
  const inspector = new OwnInspector();
  try {
    const found = new Map<string, ScriptDetails>();
    inspector.session.on(
      'Debugger.scriptParsed',
      ({ params }) => ids.has(params.scriptId) && found.set(params.scriptId, params),
    );
    inspector.call('Debugger.enable');
    const textOf = (scriptId: string): string =>
      inspector.call<Debugger.GetScriptSourceReturnType>('Debugger.getScriptSource', { scriptId }).scriptSource;
    return new Map([...found].map(([id, details]) => [id, { text: textOf(id), details }]));
  } finally {
    inspector.close();
  }
}
