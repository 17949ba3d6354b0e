// One analysis of a file serves all the rules that are on for it. It works on the tree and scopes that ESLint has made.
import type { Rule, SourceCode } from 'eslint';
import type { Edit, Finding } from '../analysis/finding';
import { RULE_NAMES, type RuleName } from '../analysis/rules/names';
import { find } from '../analysis/search/find';
import { isGenerated } from '../analysis/source/generated';
import { indexSource } from '../analysis/source/indexer';
import { isTooDeep } from '../analysis/syntax/depth';
import type { Parsed } from '../analysis/syntax/parse';
import { parseLintSettings } from '../config/lint-settings';
import { openProject, type Project } from '../config/project';
import { checkOwnNode } from '../profiler/old-node';
import { disableComments } from './disable-comments';

export interface FileAnalysis {
  findings: Finding[];
  /** The edits that fix every finding which no ESLint comment turns off. None in a generated file. */
  edits: Edit[];
}

/** In a Vue or Svelte file, the template uses names in ways that the script's tree does not show. */
const PLAIN_SOURCE = /\.[cm]?[jt]sx?$|^<(text|input)>$/i;
/** ESLint runs for days inside an editor, and the config may change meanwhile. */
const PROJECT_LIFE_MS = 2000;
const NOTHING: FileAnalysis = { findings: [], edits: [] };

/** Each rule that is on, with its name in the config, where the plugin may have any prefix. */
type Enabled = Map<string, string>;

const files = new WeakMap<SourceCode, { enabled: Enabled; result?: FileAnalysis }>();
let opened: { project: Project; at: number } | undefined;

/** Notes that a rule is on. Call the result only once all rules have been created. */
export function fileAnalysis(context: Rule.RuleContext, rule: RuleName): () => FileAnalysis {
  checkOwnNode();
  if (!context.sourceCode) throw new Error('alloclens/eslint needs ESLint 8.40 or later. Update ESLint.');
  const known = files.get(context.sourceCode);
  // A caller may lint one `SourceCode` again, with other rules.
  const file =
    known && !known.result
      ? known
      : { enabled: new Map<string, string>(), result: undefined as FileAnalysis | undefined };
  files.set(context.sourceCode, file);
  file.enabled.set(rule, context.id);
  return () => (file.result ??= analyse(context, file.enabled));
}

function analyse({ filename, settings, sourceCode }: Rule.RuleContext, enabled: Enabled): FileAnalysis {
  if (!opened || performance.now() - opened.at > PROJECT_LIFE_MS)
    opened = { project: openProject(), at: performance.now() };
  if (!PLAIN_SOURCE.test(filename) || opened.project.ignores(filename)) return NOTHING;
  const {
    scope,
    freeze,
    minSeverity,
    disabledRules = [],
  } = parseLintSettings(settings.alloclens, 'The ESLint config', 'settings.alloclens');
  const off = [...disabledRules, ...RULE_NAMES.filter((name) => !enabled.has(name))];
  const options = opened.project.optionsFor(filename, { scope, freeze, minSeverity, disabledRules: off });
  const parsed = { program: sourceCode.ast, scopes: sourceCode.scopeManager } as unknown as Parsed;
  try {
    const source = indexSource({ text: sourceCode.text, fileName: filename }, parsed, options.project);
    const found = find(source, options);
    const isSilenced = disableComments(sourceCode);
    const chosen = found.findings.filter(
      (finding) => !isSilenced(finding, enabled.get(finding.rule)!) && !isGenerated(source),
    );
    return { findings: found.findings, edits: found.editsFor(chosen).edits };
  } catch (error) {
    if (isTooDeep(error)) return NOTHING;
    throw error;
  }
}
