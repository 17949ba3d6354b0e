import path from 'node:path';
import { type Analysis, type AnalysisOptions, analyze, fixAll, type FixedSource } from '../../analysis';
import { ConfigError } from '../../config/config-file';
import { type Choices, openProject } from '../../config/project';
import { readProfile } from '../../profiler/profile-file';
import { InputError } from '../../report/input-error';
import { printable } from '../../report/printable';
import { allBytes } from '../../report/rows';
import { projectRules } from './eslint-rules';
import { listFiles } from './files';
import { type FileFinding, formatJson, formatText } from './format';
import { projectFormatter } from './formatter';
import { sitesIn, type SitesOf } from './measured';
import { describeProblem, shown } from './problems';
import { reformatted } from './reformatted';
import { formatSarif } from './sarif';
import { readSource, writeSource } from './source-file';

export { runTrial } from '../trial/run';
export { formatHotFindings } from './hot-findings';

export interface LintOptions extends Omit<Choices, 'disabledRules'> {
  fix?: boolean;
  includeGenerated?: boolean;
  projectTools: boolean;
  disable?: string[];
  profile?: string;
  format: 'text' | 'json' | 'sarif';
}

interface Tools {
  format: ReturnType<typeof projectFormatter>;
  rulesFor: ReturnType<typeof projectRules>;
}

/** Prints the findings and returns the exit code: 0 when clean, 1 on findings, 2 where some input could not be used. */
export async function runLint(paths: string[], options: LintOptions): Promise<number> {
  if (options.minShare !== undefined && options.profile === undefined)
    throw new InputError(
      '--min-share needs a profile. Save one with "alloclens profile --out", and add --profile FILE.',
    );
  const profile = options.profile === undefined ? undefined : readProfile(options.profile);
  const sitesOf = profile && sitesIn(profile);
  const findings: FileFinding[] = [];
  let fixed = 0;
  // A faulty config is met once for each file below it.
  const problems = new Set<string>();
  const fail = (problem: string): void => {
    if (!problems.has(problem)) warn(problem);
    problems.add(problem);
  };
  const onProblem = (file: string, error: unknown): void =>
    fail(error instanceof ConfigError ? error.message : `${shown(file)}: ${describeProblem(error)}`);

  const project = openProject(warn);
  const tools: Tools = { format: projectFormatter(), rulesFor: projectRules() };
  const choices = { ...options, disabledRules: options.disable };
  const common = { sparesGenerated: !options.includeGenerated, profileBytes: profile && allBytes(profile) };
  const named = new Set(paths.map((given) => path.resolve(given)));
  const files = listFiles(paths, project, onProblem);
  for (const file of files) {
    try {
      const settings = { ...project.optionsFor(file, choices), ...common };
      const allowed = options.projectTools && project.usesTools(file) ? tools : undefined;
      const result = await lintFile(settings, options, sitesOf, allowed, onProblem);
      const { failure } = result;
      // A folder may well hold files in another language. A file that was named was meant to be read.
      if (failure?.kind === 'language' && !named.has(file)) warn(`${shown(file)} was skipped. ${failure.message}`);
      else if (failure) fail(`${shown(file)}:${failure.line}:${failure.column}: ${failure.message}`);
      const name = shown(file);
      for (const finding of result.findings) findings.push({ ...finding, file: name });
      fixed += result.fixed ?? 0;
    } catch (error) {
      onProblem(file, error);
    }
  }
  if (files.length === 0 && problems.size === 0) warn(`No JavaScript or TypeScript files are in ${paths.join(', ')}.`);
  if (sitesOf && files.length > 0 && !files.some((file) => sitesOf(file))) {
    warn(`None of these files ran in ${options.profile}, so no finding has numbers.`);
  }

  findings.sort((a, b) => (b.cost?.bytes ?? -1) - (a.cost?.bytes ?? -1));
  const formats = {
    text: () => formatText(findings, files.length, fixed),
    json: () => formatJson(findings),
    sarif: () => formatSarif(findings, [...problems]),
  };
  process.stdout.write(formats[options.format]());
  return problems.size > 0 ? 2 : findings.length > 0 ? 1 : 0;
}

async function lintFile(
  settings: AnalysisOptions,
  { fix }: LintOptions,
  sitesOf: SitesOf | undefined,
  tools: Tools | undefined,
  onProblem: (file: string, error: unknown) => void,
): Promise<Analysis & { fixed?: number }> {
  const file = settings.fileName;
  const { text, encoding } = readSource(file);
  const measured = sitesOf?.(file, text);
  if (measured === 'stale') {
    const result = settings.minShare
      ? 'its findings have no share, and are not listed'
      : 'its findings have no numbers';
    warn(`${shown(file)} has changed since it was profiled, so ${result}. Profile it again.`);
  }
  const options = { ...settings, measured: measured === 'stale' ? undefined : measured };
  let result: Analysis & Partial<FixedSource> = fix ? fixAll(text, options) : analyze(text, options);
  // ESLint is slow to load, and most files have nothing to fix.
  const houseRules = result.fixed ? await tools?.rulesFor(file) : undefined;
  if (houseRules) result = fixAll(text, { ...options, houseRules });
  if (result.failure && !encoding)
    throw new InputError('It is not valid UTF-8 or UTF-16, and does not parse. Save it as UTF-8.');
  if (!result.fixed) return result;
  try {
    if (!encoding)
      throw new Error('It is not valid UTF-8 or UTF-16, so it was not rewritten. Save it as UTF-8 to fix it.');
    const formatted = (await tools?.format(file, text, result.text!)) ?? result.text!;
    writeSource(file, { text: formatted, encoding });
    return { ...result, findings: reformatted(result.findings, result.text!, formatted) };
  } catch (error) {
    onProblem(file, error);
    return analyze(text, options);
  }
}

function warn(message: string): void {
  console.error(`alloclens: ${printable(message)}`);
}
