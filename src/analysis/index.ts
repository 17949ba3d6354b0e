import { LanguageError, type Unit, unitsOf } from './files/components';
import type { Analysis, AnalysisOptions, FixedSource } from './finding';
import { isCold } from './heat/cold-file';
import { mayHaveHandlers } from './heat/hot-code';
import { type Escaping, findEscaping } from './search/escaping';
import { find, type Found } from './search/find';
import type { IndexedFile } from './source/indexed-file';
import { indexSource } from './source/indexer';
import { convert, failureOf, MAX_SOURCE_LENGTH, parse, scan } from './syntax/parse';
import { applyEdits, composeEdits } from './text/edits';
import { movedSites } from './text/moved-sites';

export type * from './finding';
export { applyEdits };

/** One fix can enable another, as when a value is hoisted out of a loop and then out of its function. */
const MAX_PASSES = 20;
const NOTHING: Found = { findings: [], editsFor: () => ({ edits: [], applied: 0 }) };
const exporters = new WeakMap<Unit, IndexedFile | undefined>();
const FLOW_PRAGMA = /^\s*(\/\/|\/?\*+).*@flow\b/m;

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
    const { edits, applied } = found.editsFor(fixable);
    const fixedText = applyEdits(result.text, edits);
    measured &&= movedSites(result.text, fixedText, edits, measured);
    // It holds the last tree, and two trees of a file near the size limit would not fit in the heap.
    // eslint-disable-next-line no-useless-assignment
    found = NOTHING;
    found = run(fixedText, { ...options, measured });
    if (found.failure)
      throw new Error(`The fixes for ${options.fileName} do not parse, so none was applied: ${found.failure.message}`);
    result.edits = composeEdits(result.edits, edits, result.text);
    Object.assign(result, { text: fixedText, findings: found.findings, fixed: result.fixed + applied });
  }
  return result;
}

/** The literals that escape, so that only a trial run can show whether they are changed. */
export function escapingIn(text: string, options: AnalysisOptions): Escaping | Required<Pick<Analysis, 'failure'>> {
  try {
    const [unit] = unitsOf(text, options) as [Unit];
    return findEscaping(sourceOf(unit, scan(unit.text, unit.fileName), options), options);
  } catch (error) {
    return { failure: failureOf(error) };
  }
}

function run(text: string, options: AnalysisOptions): Analysis & Found {
  const failed = (failure: Analysis['failure']): Analysis & Found => ({ ...NOTHING, failure });
  if (text.length > MAX_SOURCE_LENGTH) {
    const message = `The file is too large to analyse: the limit is ${MAX_SOURCE_LENGTH / 2 ** 20} MiB.`;
    return failed({ kind: 'limit', message, line: 1, column: 1 });
  }
  try {
    const units = unitsOf(text, options).map((unit) => findIn(unit, options));
    return units.length === 1 ? units[0]! : together(units);
  } catch (error) {
    if (error instanceof LanguageError) return failed({ kind: 'language', message: error.message, line: 1, column: 1 });
    const failure = failureOf(error);
    const mayBeFlow = failure.kind === 'syntax' && /\.[cm]?jsx?$/i.test(options.fileName);
    if (!mayBeFlow || !(FLOW_PRAGMA.test(text) || options.project?.usesFlow)) return failed(failure);
    return failed({
      ...failure,
      kind: 'language',
      message: 'It uses Flow syntax, and only JavaScript and TypeScript are read.',
    });
  }
}

function findIn(unit: Unit, options: AnalysisOptions): Found {
  const file = scan(unit.text, unit.fileName);
  const looksAtAll = options.scope === 'functions' || options.measured || unit.component?.calledInLists.size;
  if (!looksAtAll && !mayHaveHandlers(unit.text) && isCold(file)) return NOTHING;
  return find(sourceOf(unit, file, options), options);
}

function sourceOf(unit: Unit, file: ReturnType<typeof scan>, { project }: AnalysisOptions): IndexedFile {
  const source = indexSource(unit, convert(file), project);
  if (project?.imported) source.openImport = (name, sign) => opened(project.imported!(name), sign);
  return source;
}

/** A file that does not parse exports nothing that is known. */
function opened(file: Unit | undefined, sign: RegExp): IndexedFile | undefined {
  if (!file || !sign.test(file.text)) return undefined;
  try {
    if (!exporters.has(file))
      exporters.set(file, undefined).set(file, indexSource(file, parse(file.text, file.fileName)));
  } catch (error) {
    failureOf(error);
  }
  return exporters.get(file);
}

/** Merges the results for the scripts of one file, which are in source order and share nothing. */
function together(units: Found[]): Found {
  return {
    findings: units.flatMap(({ findings }) => findings),
    editsFor(chosen) {
      const wanted = new Set(chosen);
      const each = units.map(({ findings, editsFor }) => editsFor(findings.filter((finding) => wanted.has(finding))));
      return {
        edits: each.flatMap(({ edits }) => edits),
        applied: each.reduce((sum, { applied }) => sum + applied, 0),
      };
    },
  };
}
