// Finds and reads a project's config. Each part of Alloc Lens checks its own top-level key.
import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { parse, type ParseError, printParseErrorCode } from 'jsonc-parser';
import { InputError } from '../report/input-error';
import { encodingOf } from '../system/encoding';

export const CONFIG_NAME = 'alloclens.config.json';

const KEYS = ['lint', 'budgets'];
const MAX_BYTES = 4 * 2 ** 20;

export interface ConfigFile {
  /** `alloclens.config.json`, or the `package.json` that has the key `alloclens`. */
  path: string;
  /** Paths in the config are relative to this. */
  folder: string;
  data: Record<string, unknown>;
}

/** The nearest config in `folder` or above it. In one folder, `alloclens.config.json` comes before `package.json`. */
export function findConfig(folder: string): ConfigFile | undefined {
  for (let at = path.resolve(folder); ; at = path.dirname(at)) {
    const config = configIn(at);
    if (config || at === path.dirname(at)) return config;
  }
}

export function configIn(folder: string): ConfigFile | undefined {
  const own = path.join(folder, CONFIG_NAME);
  const ownText = readText(own);
  if (ownText !== undefined) return checked(own, parseJson(own, ownText), 'The config');
  const manifest = path.join(folder, 'package.json');
  const text = readText(manifest);
  // An invalid package.json is reported only if it has an `alloclens` key.
  if (!text || !/"alloclens"\s*:\s*[^"\s]/.test(text)) return undefined;
  const data = parseJson(manifest, text);
  return isObject(data) && 'alloclens' in data ? checked(manifest, data.alloclens, '"alloclens"') : undefined;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Its message starts with the file that is at fault. */
export class ConfigError extends InputError {
  constructor(file: string, problem: string) {
    super(`${file}: ${problem}`);
  }
}

function checked(file: string, data: unknown, subject: string): ConfigFile {
  if (!isObject(data))
    throw new ConfigError(file, `${subject} must be an object, such as { "lint": { "scope": "loops" } }.`);
  const unknown = Object.keys(data).find((key) => !KEYS.includes(key) && key !== '$schema');
  if (unknown !== undefined)
    throw new ConfigError(file, `${JSON.stringify(unknown)} is not a top-level key. Use ${KEYS.join(' or ')}.`);
  return { path: file, folder: path.dirname(file), data };
}

/** Undefined where there is no such file. Only Alloc Lens's own config is reported as unreadable. */
export function readText(file: string): string | undefined {
  let bytes: Buffer;
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    if (stats.size > MAX_BYTES) throw new Error(`it is over ${MAX_BYTES / 2 ** 20} MiB`);
    bytes = readFileSync(file);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (path.basename(file) !== CONFIG_NAME || code === 'ENOTDIR') return undefined;
    throw new ConfigError(file, `It cannot be read: ${message}.`);
  }
  try {
    return new TextDecoder(encodingOf(bytes), { fatal: path.basename(file) === CONFIG_NAME }).decode(bytes);
  } catch {
    throw new ConfigError(file, 'It is not valid UTF-8 or UTF-16. Save it as UTF-8.');
  }
}

/** With comments and trailing commas, as in a tsconfig.json. */
function parseJson(file: string, text: string): unknown {
  const errors: ParseError[] = [];
  let data: unknown;
  try {
    data = parse(text, errors, { allowTrailingComma: true });
  } catch {
    throw new ConfigError(file, 'It is nested too deeply to read.');
  }
  if (!errors[0]) return data;
  const line = text.slice(0, errors[0].offset).split('\n').length;
  const problem = printParseErrorCode(errors[0].error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  throw new ConfigError(file, `It is not valid JSON on line ${line}: ${problem}.`);
}
