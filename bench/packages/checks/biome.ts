// Runs Biome, which both lints and checks the format.
import type { Checkout } from '../checkout';
import type { Problem } from './baseline';
import { runNode } from './run-node';

export const BIOME = 'node_modules/@biomejs/biome/bin/biome';

interface Report {
  summary: { unchanged: number };
  diagnostics: {
    category: string;
    description: string;
    location: { path: { file: string }; span: [number, number] | null };
  }[];
}

export function biomeProblems(checkout: Checkout, command: 'lint' | 'format'): Problem[] {
  const { folder, files } = checkout;
  const args = [BIOME, command, '--reporter=json', '--max-diagnostics=none', ...files];
  const { summary, diagnostics } = JSON.parse(runNode(folder, args, [0, 1])) as Report;
  if (summary.unchanged !== files.length) throw new Error(`Biome read ${summary.unchanged} of ${files.length} files.`);
  return diagnostics.map(({ category, description, location: { path, span } }) => {
    const above = Buffer.from(checkout.read(path.file)).subarray(0, span?.[0] ?? 0);
    const line = above.toString().split('\n').length;
    return { rule: category, file: checkout.relative(path.file), line, message: description };
  });
}
