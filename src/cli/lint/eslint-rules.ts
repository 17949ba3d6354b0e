// Asks the project's own ESLint which of its rules a new declaration has to meet.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { HouseRules } from '../../analysis';
import { manifestIn } from '../../config/facts/manifest';
import { nearest } from '../../config/folders';

type Rules = Record<string, [severity: number | string, option?: { max?: unknown }] | undefined>;

/** The parts of ESLint 7 and later that are used here. */
interface Engine {
  calculateConfigForFile(file: string): Promise<{ rules?: Rules } | undefined>;
}
type EngineClass = new (options: { cwd: string }) => Engine;
interface Package {
  ESLint: EngineClass;
  loadESLint?(options: { useFlatConfig: boolean }): Promise<EngineClass>;
}

const FLAT = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((extension) => `eslint.config.${extension}`);
const LEGACY = ['', '.js', '.cjs', '.json', '.yml', '.yaml'].map((extension) => `.eslintrc${extension}`);

/** Undefined where the project has no such rule, or no ESLint that can read its config. */
export function projectRules(): (file: string) => Promise<HouseRules | undefined> {
  const engineOf = nearest(engineIn);
  return async (file) => {
    const config = await engineOf(file)
      ?.then((engine) => engine.calculateConfigForFile(file))
      .catch(() => undefined);
    const isOn = (name: string): boolean => ![undefined, 0, 'off'].includes(config?.rules?.[name]?.[0]);
    const max = isOn('id-length') ? config!.rules!['id-length']![1]?.max : undefined;
    const rules = { longestName: typeof max === 'number' ? max : undefined, forbidsVar: isOn('no-var') };
    return rules.longestName !== undefined || rules.forbidsVar ? rules : undefined;
  };
}

function engineIn(folder: string): Promise<Engine> | undefined {
  const has = (name: string): boolean => existsSync(path.join(folder, name));
  const useFlatConfig = FLAT.some(has);
  if (!useFlatConfig && !LEGACY.some(has) && !manifestIn(folder)?.eslintConfig) return undefined;
  return load(folder, useFlatConfig);
}

async function load(cwd: string, useFlatConfig: boolean): Promise<Engine> {
  const eslint = createRequire(path.join(cwd, 'package.json'))('eslint') as Package;
  return new ((await eslint.loadESLint?.({ useFlatConfig })) ?? eslint.ESLint)({ cwd });
}
