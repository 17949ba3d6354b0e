import { movedSites } from './moved-sites';
import { find, type Found } from './find';
import type { Analysis, AnalysisOptions, Edit, FixedSource } from './finding';
import { failureOf, MAX_SOURCE_LENGTH, parse } from './parse';
import { indexSource } from './source';

export type * from './finding';

/** The constants that `text` builds again and again, in source order, with the fixes that are proved safe. */
export function analyze(text: string, options: AnalysisOptions): Analysis {
  const { findings, failure } = run(text, options);
  return failure ? { findings, failure } : { findings };
}

export function fixAll(text: string, options: AnalysisOptions): FixedSource {
  const { edits, ...before } = run(text, options);
  if (edits.length === 0) return { ...before, text, edits, fixed: 0 };
  const fixedText = applyEdits(text, edits);
  const measured = options.measured && movedSites(text, fixedText, edits, options.measured);
  const after = analyze(fixedText, { ...options, measured });
  if (after.failure)
    throw new Error(`The fixes for ${options.fileName} do not parse, so none was applied: ${after.failure.message}`);
  return { ...after, text: fixedText, edits, fixed: before.findings.filter(({ fixes }) => fixes.length > 0).length };
}

export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = '';
  let offset = 0;
  for (const edit of edits) {
    result += text.slice(offset, edit.start) + edit.text;
    offset = edit.end;
  }
  return result + text.slice(offset);
}

function run(text: string, options: AnalysisOptions): Analysis & Found {
  if (text.length > MAX_SOURCE_LENGTH) {
    const message = `The file is too large to analyse: the limit is ${MAX_SOURCE_LENGTH / 2 ** 20} MiB.`;
    return { findings: [], edits: [], failure: { kind: 'limit', message, line: 1, column: 1 } };
  }
  try {
    return find(indexSource(text, options.fileName, parse(text, options.fileName)), options);
  } catch (error) {
    return { findings: [], edits: [], failure: failureOf(error) };
  }
}
