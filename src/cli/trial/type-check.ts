// Where the project has a TypeScript compiler, an edit must also leave its errors as they were.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { nearest } from '../../config/folders';
import type { PlannedLaunch } from '../../profiler/launch';

const TYPESCRIPT = /\.[cm]?tsx?$/;

/** One for each tsconfig that the TypeScript files among these have. */
export function typeChecksFor(files: string[], launch: PlannedLaunch): PlannedLaunch[] {
  const [configOf, compilerOf] = ['tsconfig.json', 'node_modules/typescript/bin/tsc'].map((name) =>
    nearest((folder) => (existsSync(path.join(folder, name)) ? path.join(folder, name) : undefined)),
  ) as [ReturnType<typeof nearest<string>>, ReturnType<typeof nearest<string>>];
  const configs = new Set(files.flatMap((file) => (TYPESCRIPT.test(file) && configOf(file)) || []));
  return [...configs].flatMap((config) => {
    const compiler = compilerOf(config);
    const command = [launch.node, compiler ?? '', '--noEmit', '--pretty', 'false', '--project', config];
    return compiler === undefined ? [] : { ...launch, command, typescript: false };
  });
}
