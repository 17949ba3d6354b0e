import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import path from 'node:path';
import crossSpawn from 'cross-spawn';
import which from 'which';
import { InputError } from '../report/input-error';
import { isFile } from '../system/disk';
import { pathVariable } from '../system/environment';

type Options = SpawnOptions & { cwd: string; env: NodeJS.ProcessEnv };

/** Starts a command so that each argument arrives as it was given, also where the command is a batch file like npm. */
export function spawnCommand(command: string, args: string[], options: Options): ChildProcess {
  const file = process.platform === 'win32' ? findOnWindows(command, options) : undefined;
  if (file === undefined) return spawn(command, args, options);
  // It knows a script's #! line.
  if (!/\.(cmd|bat)$/i.test(file)) return crossSpawn(command, args, options);
  // cross-spawn escapes for one reading by cmd.exe. A batch file that passes %* on reads the line a second time.
  const line = [file, ...args].map(batchWord).join(' ');
  const shell = process.env.ComSpec ?? 'cmd.exe';
  return spawn(shell, ['/d', '/v:off', '/s', '/c', `"${line}"`], { ...options, windowsVerbatimArguments: true });
}

function findOnWindows(command: string, { cwd, env }: Options): string | undefined {
  const name = /[\\/]/.test(command) ? path.resolve(cwd, command) : command;
  const found = which.sync(name, { path: env[pathVariable(env)], nothrow: true });
  return found === null ? [name].find(isFile) : path.resolve(found);
}

/**
 * All that cmd.exe acts on stays between quotes, however often it reads the word: a quote is doubled. Only `%` acts
 * there too, so it stands outside them, behind a caret.
 */
function batchWord(word: string): string {
  if (/[\r\n]/.test(word))
    throw new InputError(
      'An argument has a line break, which a .cmd file cannot take. Start the tool with node instead.',
    );
  if (/^[\w.:/\\@+-]+$/.test(word)) return word;
  const quoted = (part: string): string => `"${part.replace(/(\\*)("|$)/g, '$1$1$2$2')}"`;
  return word.split('%').map(quoted).join('^%');
}
