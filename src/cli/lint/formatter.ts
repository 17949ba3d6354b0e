// A fix changes the length of lines, so a file that the project's formatter had formatted is formatted again.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { nearest } from '../../config/folders';

type Format = (text: string, file: string) => Promise<string | undefined>;

/** The parts of Prettier 2 and 3 that are used here. */
interface Prettier {
  resolveConfig(file: string, options: object): Promise<object | null>;
  format(text: string, options: object): string | Promise<string>;
}

const BIOME_TIMEOUT_MS = 30_000;
// eslint-disable-next-line no-control-regex
const RESETS = /^(\x1b\[0m)+|(\x1b\[0m)+$/g;

/** Returns `after`, formatted if `before` was formatted. */
export function projectFormatter(): (file: string, before: string, after: string) => Promise<string> {
  const finders = [nearest(biomeIn), nearest(prettierIn)];
  return async (file, before, after) => {
    for (const format of finders.flatMap((find) => find(file) ?? [])) {
      // A formatter that cannot read the file, or its own config, does not check it either.
      const attempt = (text: string): Promise<string | undefined> => format(text, file).catch(() => undefined);
      if ((await attempt(before)) === before) return (await attempt(after)) || after;
    }
    return after;
  };
}

function prettierIn(folder: string): Format | undefined {
  if (!existsSync(path.join(folder, 'node_modules', 'prettier', 'package.json'))) return undefined;
  return async (text, file) => {
    const prettier = createRequire(path.join(folder, 'package.json'))('prettier') as Prettier;
    const options = await prettier.resolveConfig(file, { editorconfig: true });
    return prettier.format(text, { ...options, filepath: file });
  };
}

function biomeIn(folder: string): Format | undefined {
  if (!['biome.json', 'biome.jsonc'].some((name) => existsSync(path.join(folder, name)))) return undefined;
  // eslint-disable-next-line @typescript-eslint/require-await -- A throw must become a rejection.
  return async (input, file) => {
    const biome = createRequire(path.join(folder, 'package.json')).resolve('@biomejs/biome/bin/biome');
    // With no colours, Biome takes its output for a plain terminal, and replaces symbols in the code.
    const args = [biome, 'format', '--colors=force', `--stdin-file-path=${path.relative(folder, file)}`];
    const options = { cwd: folder, input, encoding: 'utf8', timeout: BIOME_TIMEOUT_MS, maxBuffer: 2 ** 28 } as const;
    const { status, stdout } = spawnSync(process.execPath, args, options);
    return status === 0 ? stdout.replace(RESETS, '') : undefined;
  };
}
