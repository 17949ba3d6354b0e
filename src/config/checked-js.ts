import { existsSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

/** Whether the folder's TypeScript project checks JavaScript. Undefined where the folder has no such project. */
export function checksJsIn(folder: string): boolean | undefined {
  const files = ['jsconfig.json', 'tsconfig.json']
    .map((name) => path.join(folder, name))
    .filter((file) => existsSync(file));
  if (files.length === 0) return undefined;
  // Only the options matter, so the project's files are not listed. A faulty config is for TypeScript to report.
  const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic: () => undefined };
  return files.some((file) => ts.getParsedCommandLineOfConfigFile(file, undefined, host)?.options.checkJs === true);
}
