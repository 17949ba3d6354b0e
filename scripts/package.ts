// `npm run package`: makes the .vsix from dist/, with EXTENSION.md as the page that VS Code and the Marketplace show.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { createVSIX, listFiles, PackageManager } from '@vscode/vsce';

const ROOT = path.join(__dirname, '..');

async function main(): Promise<void> {
  // The second option is spelt as in vsce, whose errors name it.
  const { out, baseImagesUrl } = parseArgs({
    options: { out: { type: 'string', default: 'alloclens.vsix' }, baseImagesUrl: { type: 'string' } },
  }).values;
  // vsce reads the page from the folder that it packs, so it packs a copy.
  const copy = mkdtempSync(path.join(tmpdir(), 'alloclens-package-'));
  try {
    for (const file of [...(await listFiles({ cwd: ROOT, packageManager: PackageManager.None })), '.vscodeignore'])
      cpSync(path.join(ROOT, file), path.join(copy, file));
    const { repository } = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8')) as Record<string, unknown>;
    writeFileSync(path.join(copy, 'README.md'), page(baseImagesUrl !== undefined || repository !== undefined));
    await createVSIX({
      cwd: copy,
      packagePath: path.resolve(out),
      dependencies: false,
      allowMissingRepository: true,
      baseImagesUrl,
    });
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

/** VS Code shows a picture on this page only from an https address, never from the .vsix or a `data:` address. */
function page(isHosted: boolean): string {
  return readFileSync(path.join(ROOT, 'EXTENSION.md'), 'utf8').replace(
    /<!-- (hosted|unhosted) -->([^]*?)<!-- end -->/g,
    (_, kind: string, text: string) => ((kind === 'hosted') === isHosted ? text : ''),
  );
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
