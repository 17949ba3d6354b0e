// Node ignores the NODE_OPTIONS of an `--env-file` when the environment has that variable, as it does with the agent.
import fs from 'node:fs';
import path from 'node:path';
import util from 'node:util';

const { readFileSync, statSync } = fs;
/** From Node 20.12. */
const { parseEnv } = util as { parseEnv?: (text: string) => NodeJS.Dict<string> };

const FLAGS = ['--env-file', '--env-file-if-exists'];

/** The NODE_OPTIONS that Node would take from the files named in `args`. It looks among the script's arguments too. */
export function optionsInEnvFiles(args: string[], cwd = '.'): string | undefined {
  let options: string | undefined;
  for (const [at, arg] of args.entries()) {
    if (arg === '--') break;
    const flag = FLAGS.find((name) => arg === name || arg.startsWith(`${name}=`));
    const file = flag && (arg === flag ? args[at + 1] : arg.slice(flag.length + 1));
    if (file) options = optionsIn(file, cwd) ?? options;
  }
  return options;
}

function optionsIn(name: string, cwd: string): string | undefined {
  try {
    const file = path.resolve(cwd, name);
    // A pipe can be read only once.
    return statSync(file).isFile() ? parseEnv?.(readFileSync(file, 'utf8')).NODE_OPTIONS : undefined;
  } catch {
    // Node reports a file that it cannot read.
    return undefined;
  }
}
