// A file that a package's formatter leaves alone must still be left alone after the fix.
import { spawnSync } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';
import type * as Prettier from 'prettier';
import type { Checkout } from '../checkout';
import { type Baseline, firstDifference } from './baseline';
import { BIOME, biomeProblems } from './biome';

interface Formatter {
  cleanAmong(files: string[]): string[] | Promise<string[]>;
  formatted(file: string): string | Promise<string>;
}

export async function formatBaseline(checkout: Checkout): Promise<Baseline | undefined> {
  const { formatter: settings } = checkout.entry.tooling;
  if (!settings) return undefined;
  const formatter = settings.name === 'Biome' ? biome(checkout) : prettier(checkout);
  const clean = await formatter.cleanAmong(checkout.files);
  if (clean.length === 0) throw new Error(`${settings.name} finds no file clean, so none could get worse.`);
  return {
    summary: `${settings.name}, ${settings.origin}: ${clean.length} of ${checkout.files.length} clean`,
    files: clean,
    differences: async () => {
      const changed = checkout.changedFiles().filter((file) => clean.includes(file));
      const stillClean = changed.length === 0 ? [] : await formatter.cleanAmong(changed);
      const found: string[] = [];
      for (const file of changed.filter((one) => !stillClean.includes(one))) {
        const [lines] = firstDifference(
          `${file} (+ is formatted)`,
          checkout.read(file),
          await formatter.formatted(file),
        );
        found.push(lines ?? `${file} is no longer clean`);
      }
      return found;
    },
  };
}

function prettier(checkout: Checkout): Formatter {
  const tool = checkout.load<typeof Prettier>('prettier');
  const formatted = async (file: string): Promise<string> => {
    const filepath = checkout.pathOf(file);
    const options = await tool.resolveConfig(filepath, { editorconfig: true });
    if (!options) throw new Error(`Prettier finds no settings for ${file}.`);
    return tool.format(checkout.read(file), { ...options, filepath });
  };
  const cleanAmong = async (files: string[]): Promise<string[]> => {
    const texts = await Promise.all(files.map(formatted));
    return files.filter((file, i) => texts[i] === checkout.read(file));
  };
  return { cleanAmong, formatted };
}

function biome(checkout: Checkout): Formatter {
  return {
    cleanAmong: (files) => {
      const unclean = new Set(biomeProblems(checkout, 'format').map(({ file }) => file));
      return files.filter((file) => !unclean.has(file));
    },
    formatted: (file) => {
      // Without colours, Biome drops combining marks from what it prints.
      const args = [BIOME, 'format', '--colors=force', `--stdin-file-path=${file}`];
      const options = { cwd: checkout.folder, input: checkout.read(file), encoding: 'utf8' } as const;
      const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
      if (status !== 0) throw new Error(`Biome cannot format ${file}:\n${stderr}`);
      return stripVTControlCharacters(stdout);
    },
  };
}
