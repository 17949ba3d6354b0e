// The files of a trial: their escaping literals, and their texts with some of those hoisted.
import { type AnalysisOptions, applyEdits, escapingIn } from '../../analysis';
import { SCRIPT_FILE } from '../../analysis/files/kinds';
import { openProject } from '../../config/project';
import { InputError } from '../../report/input-error';
import { printable } from '../../report/printable';
import { realPath } from '../../system/disk';
import type { Candidate } from '../../trial/verdicts';
import { projectRules } from '../lint/eslint-rules';
import { listFiles } from '../lint/files';
import { projectFormatter } from '../lint/formatter';
import { describeProblem, shown } from '../lint/problems';
import { encodeSource, readSource, type DecodedFile, writeSource } from '../lint/source-file';

export interface TrialFile {
  file: string;
  candidates: Candidate[];
  contentWith(hoisted: Candidate[]): Promise<Buffer>;
  /** Throws, and leaves the file alone, if it has changed since it was read. */
  save(hoisted: Candidate[]): Promise<void>;
}

/** A path or a file that cannot be read is refused before anything runs. */
export async function openFiles(
  paths: string[],
  choices: Pick<AnalysisOptions, 'freeze'> & { fix?: boolean },
): Promise<TrialFile[]> {
  const project = openProject();
  const [format, rulesFor] = [projectFormatter(), projectRules()];
  const refuse = (file: string, error: unknown): never => {
    throw new InputError(`${shown(file)}: ${describeProblem(error)}`);
  };
  const files: TrialFile[] = [];
  for (const name of listFiles(paths, project, refuse).filter((file) => SCRIPT_FILE.test(file))) {
    const file = realPath(name);
    const { text, encoding } = readSource(file);
    const usesTools = choices.fix && project.usesTools(file);
    const houseRules = usesTools ? await rulesFor(file) : undefined;
    const found = escapingIn(text, { ...project.optionsFor(file, choices), houseRules, sparesGenerated: true });
    if ('failure' in found) {
      console.error(
        `alloclens: ${printable(`${shown(file)}:${found.failure.line} was skipped. ${found.failure.message}`)}`,
      );
      continue;
    }
    const candidates = found.literals.map((literal) => Object.assign(literal, { file }));
    for (const candidate of encoding ? [] : candidates) candidate.reason = 'the file is not valid UTF-8 or UTF-16';
    const sourceWith = async (hoisted: Candidate[]): Promise<Required<DecodedFile>> => {
      const edited = applyEdits(text, found.editsFor(hoisted));
      return { text: usesTools ? await format(file, text, edited) : edited, encoding: encoding ?? 'utf-8' };
    };
    const save = async (hoisted: Candidate[]): Promise<void> => {
      const source = await sourceWith(hoisted);
      if (readSource(file).text !== text) throw new InputError('It was changed during the trial.');
      writeSource(file, source);
    };
    if (candidates.length > 0)
      files.push({ file, candidates, contentWith: (hoisted) => sourceWith(hoisted).then(encodeSource), save });
  }
  return files;
}
