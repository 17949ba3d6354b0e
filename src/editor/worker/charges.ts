// The lines that the editor marks: their charges, and the places at which V8 deoptimized.
import { chargesOf, partsOf } from '../../report/charges';
import { type Line, linesOf } from '../../report/lines';
import type { Deopt, Profile, ProfileFile } from '../../report/profile';
import type { Charge } from './protocol';

export interface ChargedFile extends ProfileFile {
  sites: Charge[];
}

export interface MarkedLine extends Line<Charge> {
  /** From 0. */
  line: number;
  calleeBytes: number;
  externalBytes: number;
  deopt?: Deopt;
}

/** The files of `profile`, in the same order, with the calls among their sites. */
export function chargedFiles(profile: Profile): ChargedFile[] {
  const charges = chargesOf(profile);
  return profile.files.map((file, at) => ({
    ...file,
    sites: charges[at]!.concat(file.deopts?.map(deoptCharge) ?? []),
  }));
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

/** In line order. A line shows the count of one expression, which is how often that ran. */
export function markedLines(charges: Charge[]): MarkedLine[] {
  const shown = charges.filter(({ count, bytes, retainedBytes, deopt }) => count || bytes || retainedBytes || deopt);
  return linesOf(shown).map((line) => {
    const { calledBytes, externalBytes } = partsOf(line.sites);
    return Object.assign(line, {
      line: line.line - 1,
      count: line.counted?.count ?? 0,
      exact: line.counted?.exact ?? true,
      calleeBytes: calledBytes,
      externalBytes,
      deopt: line.sites.find(({ deopt }) => deopt)?.deopt,
    });
  });
}
