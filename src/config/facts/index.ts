// What a fix needs to know of the project around a file. Each folder is read once, and only when a fix asks.
import { existsSync } from 'node:fs';
import path from 'node:path';
import semver from 'semver';
import ts from 'typescript';
import type { ProjectFacts } from '../../analysis/finding';
import { readTsconfig, type Tsconfig } from '../../tsconfig';
import { nearest } from '../folders';
import { importReader } from './exporters';
import { generatedIn, hasGeneratedName } from './generated';
import { editionIn } from './edition';
import { cycleSearch } from './imports';
import { dependencyOf, manifestIn, oldestIn } from './manifest';

export function projectFacts(warn: (message: string) => void): (file: string) => ProjectFacts {
  const editionOf = nearest(editionIn);
  const generatedOf = nearest(generatedIn);
  const packageOf = nearest((folder) => (existsSync(path.join(folder, 'package.json')) ? folder : undefined));
  const flowOf = nearest((folder) => existsSync(path.join(folder, '.flowconfig')) || undefined);
  const tsconfigOf = nearest((folder): Tsconfig | undefined => {
    const file = ['tsconfig.json', 'jsconfig.json'].map((name) => path.join(folder, name)).find(existsSync);
    const config = file === undefined ? undefined : readTsconfig(file);
    if (config?.fault)
      warn(`${config.fault} Fixes in its folder and subfolders assume that JavaScript is type-checked.`);
    return config;
  });
  const rangeLookups = new Map<string, (file: string) => string | undefined>();
  const rangeOf = (name: string, file: string): string | undefined => {
    if (!rangeLookups.has(name))
      rangeLookups.set(
        name,
        nearest((folder) => dependencyOf(manifestIn(folder), name)),
      );
    return rangeLookups.get(name)!(file);
  };
  const optionsFor = (file: string): ts.CompilerOptions => tsconfigOf(file)?.options ?? {};
  const imported = importReader(optionsFor);
  const leadsBack = cycleSearch({
    optionsFor,
    isDependency: (name, file) => !/^(workspace|file|link|portal):|^\*?$/.test(rangeOf(name, file) ?? ''),
  });

  return (file) => {
    const hasTypeScriptBefore = (version: string): boolean =>
      semver.lt(oldestIn(rangeOf('typescript', file)) ?? version, version) && rangeOf('typescript', file) !== '*';
    return {
      get edition() {
        const isTypeScript = /\.[cm]?tsx?$/i.test(file);
        if (isTypeScript && hasTypeScriptBefore('4.0.0')) return 2015;
        const config = isTypeScript ? tsconfigOf(file) : undefined;
        const { target = ts.ScriptTarget.ESNext, noEmit } = config?.options ?? {};
        // The compiler downlevels what its target lacks, and a newer target means that the project's runtimes support
        // it.
        if (config && !noEmit && target < ts.ScriptTarget.ES2021) return 2021;
        return editionOf(file) ?? (config?.options.target === undefined ? undefined : 2021);
      },
      get checkJs() {
        const config = tsconfigOf(file);
        return config !== undefined && (config.fault !== undefined || config.options.checkJs === true);
      },
      get implicitAny() {
        const options = tsconfigOf(file)?.options;
        return options !== undefined && !(options.noImplicitAny ?? options.strict ?? !hasTypeScriptBefore('6.0.0'));
      },
      get lacksSatisfies() {
        return hasTypeScriptBefore('4.9.0');
      },
      get checksIndexes() {
        return tsconfigOf(file)?.options.noUncheckedIndexedAccess;
      },
      get svelte() {
        return oldestIn(rangeOf('svelte', file))?.major || undefined;
      },
      get usesFlow() {
        return flowOf(file);
      },
      get isGenerated() {
        return generatedOf(file)?.(file) || hasGeneratedName(file, packageOf(file));
      },
      leadsBack: (specifier) => leadsBack(file, specifier),
      imported: (specifier) => imported(file, specifier),
    };
  };
}
