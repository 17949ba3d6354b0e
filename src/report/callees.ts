// Reads the call tree: what the user's lines cost through the libraries they call, and who calls a function.
import { isOwn, SMALL_CALLS_NAME, type CallNode, type Profile } from './profile';

/** Functions are indexes into `Profile.functions`. */
export interface Call {
  caller: number;
  /** The calling line. Undefined where only the calling function is known. */
  line: number | undefined;
  callee: number;
  bytes: number;
}

/**
 * Each call from the user's code into a package or Node, with all that was allocated until it returned. The bytes of
 * a user's function that the library calls back stay with that function, so no byte is in two calls.
 */
export function libraryCalls(profile: Profile): Call[] {
  const { calls, functions } = profile;
  const isUsers = userTest(profile);
  const sum = new CallTotals();
  const entered: (Call | undefined)[] = [];
  for (const node of calls) {
    const parent = calls[node.parent];
    let call: Call | undefined;
    if (parent && !isUsers(node)) {
      if (!isUsers(parent)) call = entered[node.parent];
      // The merged small calls of a user's function are not counted as library calls: they may be to the user's own
      // code.
      else if (functions[node.function]?.name !== SMALL_CALLS_NAME) call = sum.of(parent, node.line, node);
    }
    entered.push(call);
    if (call) call.bytes += node.bytes;
  }
  return sum.heaviestFirst();
}

/**
 * For each function, its callers, heaviest first, with what it allocated for each: itself and, for a user's function,
 * in libraries. Recursion is charged to the call that began it. The caller of a user's function is the nearest one of
 * the user's own, whichever library stands between.
 */
export function callersByFunction(profile: Profile): Map<number, Call[]> {
  const { calls } = profile;
  const isUsers = userTest(profile);
  const sum = new CallTotals();
  /** For each node: the call that it counts for, and for a library's node the user's call that it runs under. */
  const own: (Call | undefined)[] = [];
  const under: ({ at: number; line: number | undefined } | undefined)[] = [];
  for (const node of calls) {
    const parent = calls[node.parent];
    const nearest = parent && isUsers(parent) ? { at: node.parent, line: node.line } : under[node.parent];
    const from = isUsers(node) ? nearest : { at: node.parent, line: node.line };
    const caller = from && calls[from.at];
    const call = caller && (caller.function === node.function ? own[from.at] : sum.of(caller, from.line, node));
    own.push(call);
    under.push(nearest);
    if (call) call.bytes += node.bytes;
    const usersCall = nearest && !isUsers(node) ? own[nearest.at] : undefined;
    if (usersCall) usersCall.bytes += node.bytes;
  }
  const callers = new Map<number, Call[]>();
  for (const call of sum.heaviestFirst())
    (callers.get(call.callee) ?? callers.set(call.callee, []).get(call.callee))?.push(call);
  return callers;
}

function userTest({ files, functions }: Profile): (node: CallNode) => boolean {
  const isUsers = functions.map(({ file }) => isOwn(files[file]!));
  return (node) => isUsers[node.function] ?? false;
}

class CallTotals {
  private readonly calls = new Map<string, Call>();

  of({ function: caller }: CallNode, line: number | undefined, { function: callee }: CallNode): Call {
    const key = `${caller}:${line}:${callee}`;
    const call = this.calls.get(key) ?? { caller, line, callee, bytes: 0 };
    this.calls.set(key, call);
    return call;
  }

  heaviestFirst(): Call[] {
    return [...this.calls.values()].filter(({ bytes }) => bytes > 0).sort((a, b) => b.bytes - a.bytes);
  }
}
