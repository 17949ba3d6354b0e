import { lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { writeWhole } from '../files';
import { isWhole } from './entry';

/** Room for some dozens of large projects: the TypeScript compiler takes 15 MB. */
const MOST_BYTES = 512 * 2 ** 20;
/** Pruning goes this far below the bound, so that the next run need not prune again. */
const PRUNED_SHARE = 0.75;
/** A small file still takes a block of the disk. */
const BLOCK_BYTES = 4096;
/** An entry's time of last use is written at most this often. */
const FRESH_MS = 3_600_000;

/** The user's folder for rewritten texts, if there is a place for one. */
export function cacheFolder(env: NodeJS.ProcessEnv): string | undefined {
  const base = [env.XDG_CACHE_HOME, systemCaches(env)].find((folder) => folder && path.isAbsolute(folder));
  return base && path.join(base, 'alloclens', 'counters');
}

function systemCaches(env: NodeJS.ProcessEnv): string | undefined {
  if (process.platform === 'win32') return env.LOCALAPPDATA;
  try {
    return path.join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
  } catch {
    return undefined;
  }
}

/** Entries by key, in a folder. No fault of the disk gets out: it makes a miss, or an entry that is not kept. */
export class Cache {
  private readonly folder: string | undefined;
  private hasGrown = false;

  constructor(
    folder: string | undefined,
    private readonly mostBytes = MOST_BYTES,
  ) {
    this.folder = folder !== undefined && attempt(() => makePrivate(folder)) ? folder : undefined;
  }

  read(key: string): Buffer | undefined {
    if (this.folder === undefined) return undefined;
    const file = path.join(this.folder, key);
    const entry = attempt(() => readFileSync(file));
    if (!entry || !isWhole(entry)) return undefined;
    attempt(() => Date.now() - statSync(file).mtimeMs > FRESH_MS && utimesSync(file, new Date(), new Date()));
    return entry;
  }

  write(key: string, entry: Buffer): void {
    const { folder } = this;
    if (folder === undefined) return;
    this.hasGrown = true;
    attempt(() => writeWhole(path.join(folder, key), entry));
  }

  /** Removes the entries that have gone unused for longest, if this process has taken the cache past its bound. */
  prune(): void {
    const { folder } = this;
    if (folder === undefined || !this.hasGrown) return;
    const files = (attempt(() => readdirSync(folder)) ?? []).flatMap((name) => {
      const file = path.join(folder, name);
      const stats = attempt(() => lstatSync(file));
      return stats ? { file, bytes: Math.max(stats.size, BLOCK_BYTES), used: stats.mtimeMs } : [];
    });
    let total = files.reduce((sum, { bytes }) => sum + bytes, 0);
    if (total <= this.mostBytes) return;
    for (const { file, bytes } of files.sort((a, b) => a.used - b.used)) {
      if (total <= this.mostBytes * PRUNED_SHARE) return;
      attempt(() => rmSync(file));
      total -= bytes;
    }
  }
}

/** What is in the cache gets run, so a folder that another user can write to is not used. */
function makePrivate(folder: string): boolean {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const { uid, mode } = statSync(folder);
  return process.platform === 'win32' || (uid === process.geteuid?.() && (mode & 0o022) === 0);
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
