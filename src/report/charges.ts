// What each line is charged with: its own sites and, in the user's code, its calls into libraries.
import { libraryCalls } from './callees';
import type { Profile, Site } from './profile';

export interface Charge extends Site {
  /** Set for a call, whose `text` names the function called and whose `bytes` were allocated in there. */
  calleePackage?: string;
}

/** The charges of each file of the profile, in the same order. */
export function chargesOf(profile: Profile): Charge[][] {
  const charges: Charge[][] = profile.files.map((file) => (file.package === null ? [...file.sites] : file.sites));
  for (const { caller, line, callee, bytes } of libraryCalls(profile)) {
    const [from, to] = [profile.functions[caller]!, profile.functions[callee]!];
    charges[from.file]?.push({
      line: line ?? from.line,
      column: from.column,
      function: caller,
      kind: line === undefined ? 'unplaced' : 'call',
      class: '(calls)',
      text: to.name,
      count: 0,
      exact: true,
      objects: 0,
      bytes,
      optimizedAway: false,
      calleePackage: profile.files[to.file]?.package ?? '',
    });
  }
  return charges;
}

export function isCall(charge: Charge): boolean {
  return charge.calleePackage !== undefined;
}

export function packageName(name: string): string {
  return name === 'node' ? 'Node' : name;
}
