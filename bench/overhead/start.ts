// The seconds added to a large program that does little more than start.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { formatTable } from '../../src/report/table';
import { withScratch } from '../harness';
import { PROFILERS, timesOf, type Setting, type Times } from './times';

/** Has no target. */
export function start({ node, major }: Setting): boolean {
  const results = withScratch((folder) => {
    const write = (name: string, text: string): string => {
      writeFileSync(path.join(folder, name), text);
      return path.join(folder, name);
    };
    const compilerOptions = { noEmit: true, skipLibCheck: true, lib: ['es2022'], types: [] };
    const files = [write('tiny.ts', 'export const answer: number = 42;\n')];
    const project = write('tsconfig.json', JSON.stringify({ compilerOptions, files }));
    const loader = write('load.cjs', `require(${JSON.stringify(require.resolve('typescript'))});\n`);
    return [
      { name: 'an empty script', ...timesOf(node, [write('empty.cjs', '')]) },
      { name: "require('typescript')", ...timesOf(node, [loader]) },
      { name: 'tsc on one tiny file', ...timesOf(node, [require.resolve('typescript/lib/tsc.js'), '-p', project]) },
    ];
  });
  const added = (seconds: number): string => `${seconds < 0 ? '' : '+'}${seconds.toFixed(2)} s`;
  const table = formatTable(results, [
    { title: `Node ${major}`, cell: ({ name }) => name },
    { title: 'plain', numeric: true, cell: ({ plain }) => `${plain.toFixed(2)} s` },
    ...PROFILERS.map(({ title, kind }) => ({
      title,
      numeric: true,
      cell: (times: Times) => added(times[kind] - times.plain),
    })),
  ]);
  console.log(`${table}\n`);
  return true;
}
