// The bytes that each line is charged with: its own allocations, on and outside the heap, and, for the user's code,
// those of the libraries that it calls.
import { libraryCalls } from './callees';
import { EVAL_FILE, type Profile, type Site } from './profile';

export interface Charge extends Omit<Site, 'externalBytes'> {
  /** Its `bytes` are outside the heap. */
  isExternal?: boolean;
  /** Set for a call, whose `text` names the function called and whose `bytes` were allocated in there. */
  calleePackage?: string;
}

export const CALLS_CLASS = '(calls)';

/** The charges of each file of the profile, in the same order. */
export function chargesOf(profile: Profile): Charge[][] {
  const charges: Charge[][] = profile.files.map(({ sites }) => sites.map(siteCharge));
  for (const { caller, line, callee, bytes } of libraryCalls(profile)) {
    const [from, to] = [profile.functions[caller]!, profile.functions[callee]!];
    charges[from.file]?.push({
      line: line ?? from.line,
      column: from.column,
      function: caller,
      kind: line === undefined ? 'unplaced' : 'call',
      class: CALLS_CLASS,
      text: to.name,
      count: 0,
      exact: true,
      objects: 0,
      bytes,
      optimizedAway: false,
      calleePackage: profile.files[to.file]?.package ?? EVAL_FILE,
    });
  }
  return charges;
}

export function siteCharge(site: Site): Charge {
  if (site.externalBytes === undefined) return site;
  const { externalBytes, ...rest } = site;
  return { ...rest, bytes: externalBytes, isExternal: true };
}

/** How many of the charges' bytes were allocated in called libraries, and how many outside the heap. */
export function partsOf(charges: readonly Charge[]): { calledBytes: number; externalBytes: number } {
  const sum = (isPart: (charge: Charge) => unknown): number =>
    charges.reduce((total, charge) => total + (isPart(charge) ? charge.bytes : 0), 0);
  return { calledBytes: sum(isCall), externalBytes: sum(({ isExternal }) => isExternal) };
}

export function isCall(charge: Charge): boolean {
  return charge.calleePackage !== undefined;
}

export function packageName(name: string): string {
  return name === 'node' ? 'Node' : name;
}
