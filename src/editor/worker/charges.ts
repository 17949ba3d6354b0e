// What each line is charged with: its own sites and, in the user's code, its calls into libraries.
import { libraryCalls } from '../../report/callees';
import type { Deopt, Profile, ProfileFile } from '../../report/profile';
import type { Charge, HotspotFigures } from './protocol';

export interface ChargedFile extends ProfileFile {
  sites: Charge[];
}

export interface Line extends HotspotFigures {
  /** From 0. */
  line: number;
  charges: Charge[];
  heaviest: Charge;
  objects: number;
  retainedBytes: number;
  deopt?: Deopt;
}

/** The files of `profile`, in the same order, with the calls among their sites. */
export function chargedFiles(profile: Profile): ChargedFile[] {
  const files: ChargedFile[] = profile.files.map((file) =>
    file.package === null || file.deopts
      ? { ...file, sites: [...file.sites, ...(file.deopts ?? []).map(deoptCharge)] }
      : file,
  );
  for (const { caller, line, callee, bytes } of libraryCalls(profile)) {
    const [from, to] = [profile.functions[caller]!, profile.functions[callee]!];
    files[from.file]?.sites.push({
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
  return files;
}

function deoptCharge(deopt: Deopt): Charge {
  const nothing = { count: 0, exact: true, objects: 0, bytes: 0, optimizedAway: false };
  return {
    line: deopt.line,
    column: deopt.column,
    function: -1,
    kind: 'hidden',
    class: '',
    text: '',
    ...nothing,
    deopt,
  };
}

export function isCall(charge: Charge): boolean {
  return charge.calleePackage !== undefined;
}

export function packageName(name: string): string {
  return name === 'node' ? 'Node' : name;
}

/** In line order. */
export function linesOf(charges: Charge[]): Line[] {
  const lines = new Map<number, Line>();
  for (const charge of charges) {
    if (charge.count === 0 && charge.bytes === 0 && !charge.retainedBytes && !charge.deopt) continue;
    const line = lines.get(charge.line) ?? {
      line: charge.line - 1,
      charges: [],
      heaviest: charge,
      objects: 0,
      retainedBytes: 0,
      bytes: 0,
      calleeBytes: 0,
      count: 0,
      exact: true,
    };
    lines.set(charge.line, line);
    line.charges.push(charge);
    line.count += charge.count;
    line.objects += charge.objects;
    line.bytes += charge.bytes;
    line.retainedBytes += charge.retainedBytes ?? 0;
    line.deopt ??= charge.deopt;
    line.exact &&= charge.exact || charge.count === 0;
    if (isCall(charge)) line.calleeBytes += charge.bytes;
    if (charge.bytes > line.heaviest.bytes) line.heaviest = charge;
  }
  return [...lines.values()].sort((a, b) => a.line - b.line);
}
