import os from 'node:os';
import path from 'node:path';
import * as vscode from 'vscode';
import type { AnalysisOptions } from '../analysis/finding';
import { SEVERITIES } from '../analysis/rules/names';
import { InputError } from '../report/input-error';
import { parseDuration, parsePercentage } from '../report/units';

export interface RunSettings {
  nodePath: string | undefined;
  nodeArgs: string[];
  args: string[];
  command: string[];
  cwd: string;
  env: Record<string, string>;
  /** The options of `alloclens profile` for what is recorded, and how. */
  profileFlags: string[];
}

export function analysisSettings(
  document: vscode.ConfigurationScope,
): Pick<AnalysisOptions, 'scope' | 'freeze' | 'minSeverity' | 'minShare' | 'disabledRules'> {
  const settings = vscode.workspace.getConfiguration('alloclens', document);
  return {
    scope: (['loops', 'functions'] as const).find((value) => value === settings.get('scope')),
    freeze: (['auto', 'always', 'never'] as const).find((value) => value === settings.get('freeze')),
    minSeverity: SEVERITIES.find((value) => value === settings.get('minSeverity')),
    minShare: parsePercentage(String(settings.get('minShare'))),
    disabledRules: [settings.get('disabledRules')].flat().filter((name) => typeof name === 'string'),
  };
}

export function recentRunsBytes(): number {
  const megabytes = vscode.workspace.getConfiguration('alloclens').get('recentRunsMegabytes');
  return 1e6 * (typeof megabytes === 'number' && megabytes >= 0 ? megabytes : 100);
}

/** In such a window, VS Code starts a terminal only in the home folder. */
export function hasNoFolder(): boolean {
  return !vscode.workspace.workspaceFolders?.length;
}

/** The settings for running `file`. VS Code does not hold settings.json to its schema, so each is checked here. */
export function runSettings(file: vscode.Uri): RunSettings {
  const settings = vscode.workspace.getConfiguration('alloclens', file);
  const folder = vscode.workspace.getWorkspaceFolder(file)?.uri.fsPath ?? path.dirname(file.fsPath);
  const variables: Record<string, string> = {
    workspaceFolder: folder,
    fileDirname: path.dirname(file.fsPath),
    userHome: os.homedir(),
  };
  const refuse = (name: string, shape: string): never => {
    throw new InputError(`The setting alloclens.${name} must be ${shape}. Change it and profile again.`);
  };
  const expand = (text: string): string =>
    text.replace(/\$\{(?:env:(\w+)|(\w+))\}/g, (whole, envName: string | undefined, name: string) =>
      envName === undefined ? (variables[name] ?? whole) : (process.env[envName] ?? ''),
    );
  const text = (name: string): string => {
    const value = settings.get(name) ?? '';
    return typeof value === 'string' ? expand(value) : refuse(name, 'a string');
  };
  const list = (name: string): string[] => {
    const value = settings.get(name) ?? [];
    return Array.isArray(value) && value.every(isScalar)
      ? value.map((item) => expand(String(item)))
      : refuse(name, 'a list of strings, one for each argument');
  };
  const [skip, skipRequests] = [String(settings.get<string>('skip') ?? ''), settings.get<number>('skipRequests') ?? 0];
  if (skip !== '' && parseDuration(skip) === undefined) refuse('skip', 'a time, such as "5s" or "500ms"');
  if (!Number.isSafeInteger(skipRequests) || skipRequests < 0) refuse('skipRequests', 'a whole number from 0 up');
  const env = settings.get('env') ?? {};
  if (typeof env !== 'object' || Array.isArray(env) || !Object.values(env).every(isScalar))
    refuse('env', 'an object of names and values, such as { "NODE_ENV": "production" }');
  return {
    nodePath: text('nodePath') || undefined,
    nodeArgs: list('nodeArgs'),
    args: list('args'),
    command: list('command'),
    profileFlags: [
      ...(skip === '' ? [] : [`--skip=${skip}`]),
      ...(skipRequests === 0 ? [] : [`--skip-requests=${skipRequests}`]),
      ...(settings.get('inlining') === false ? ['--no-inlining'] : []),
      ...(settings.get('counts') === 'coverage' ? ['--counts=coverage'] : []),
      ...['retained', 'strings', 'deopts'].filter((name) => settings.get(name) === true).map((name) => `--${name}`),
      ...(settings.get('retained') === true ? [`--sampler=${text('sampler')}`] : []),
    ],
    cwd: text('cwd') === '' && hasNoFolder() ? os.homedir() : path.resolve(folder, text('cwd')),
    env: Object.fromEntries(Object.entries(env).map(([name, value]) => [name, expand(String(value))])),
  };
}

function isScalar(value: unknown): boolean {
  return ['string', 'number', 'boolean'].includes(typeof value);
}
