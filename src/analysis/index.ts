import { applyEdits, composeEdits } from './edits';
import { find, type Found } from './find';
import type { Analysis, AnalysisOptions, FixedSource } from './finding';
import { movedSites } from './moved-sites';
import { convert, failureOf, isCold, MAX_SOURCE_LENGTH, scan } from './parse';
import { indexSource } from './source';

export type * from './finding';
export { applyEdits };

/** One fix can make another provable, as when a value leaves a loop and then its function. */
const MAX_PASSES = 10;
const NOTHING: Found = { findings: [], editsFor: () => [] };

/** The values that `text` builds again and again, in source order, with the fixes that are proved safe. */
export function analyze(text: string, options: AnalysisOptions): Analysis {
  const { findings, failure } = run(text, options);
  return failure ? { findings, failure } : { findings };
}

export function fixAll(text: string, options: AnalysisOptions): FixedSource {
  let found = run(text, options);
  if (found.failure) return { findings: [], failure: found.failure, text, edits: [], fixed: 0 };
  const result: FixedSource = { findings: found.findings, text, edits: [], fixed: 0 };
  let { measured } = options;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const fixable = found.findings.filter(({ fixes }) => fixes.length > 0);
    if (fixable.length === 0) break;
    const edits = found.editsFor(fixable);
    const fixedText = applyEdits(result.text, edits);
    measured &&= movedSites(result.text, fixedText, edits, measured);
    // It holds the last tree, and two trees of a file near the size limit would not fit in the heap.
    // eslint-disable-next-line no-useless-assignment
    found = NOTHING;
    found = run(fixedText, { ...options, measured });
    if (found.failure)
      throw new Error(`The fixes for ${options.fileName} do not parse, so none was applied: ${found.failure.message}`);
    result.edits = composeEdits(result.edits, edits, result.text);
    Object.assign(result, { text: fixedText, findings: found.findings, fixed: result.fixed + fixable.length });
  }
  return result;
}

function run(text: string, options: AnalysisOptions): Analysis & Found {
  const failed = (failure: Analysis['failure']): Analysis & Found => ({ findings: [], editsFor: () => [], failure });
  if (text.length > MAX_SOURCE_LENGTH) {
    const message = `The file is too large to analyse: the limit is ${MAX_SOURCE_LENGTH / 2 ** 20} MiB.`;
    return failed({ kind: 'limit', message, line: 1, column: 1 });
  }
  try {
    const file = scan(text, options.fileName);
    if (options.scope !== 'functions' && !options.measured && isCold(file)) return { findings: [], editsFor: () => [] };
    return find(indexSource(text, options.fileName, convert(file)), options);
  } catch (error) {
    return failed(failureOf(error));
  }
}
