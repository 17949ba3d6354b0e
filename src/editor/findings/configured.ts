// Runs in the worker: the analysis of a document under its project's config.
import { type Analysis, type AnalysisOptions, analyze, type Edit, fixAll } from '../../analysis';
import { ConfigError } from '../../config/config-file';
import { openProject } from '../../config/project';

export function analyzeInProject(text: string, settings: AnalysisOptions): Analysis {
  try {
    const options = withConfig(settings);
    return options ? analyze(text, options) : { findings: [] };
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    return { findings: [], failure: { kind: 'config', message: error.message, line: 1, column: 1 } };
  }
}

/** These edits are applied without review, so only the fixes for costly findings are included. */
export function fixAllInProject(text: string, settings: AnalysisOptions): Edit[] {
  const options = withConfig(settings);
  return options ? fixAll(text, { ...options, onlyCostly: true, sparesGenerated: true }).edits : [];
}

/**
 * The project's config overrides the user's settings, so that the editor makes the same fixes as the team's command
 * line.
 */
export function withConfig(settings: AnalysisOptions): AnalysisOptions | undefined {
  const project = openProject();
  if (project.ignores(settings.fileName)) return undefined;
  const options = project.optionsFor(settings.fileName, { disabledRules: settings.disabledRules });
  return { ...settings, ...Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined)) };
}
