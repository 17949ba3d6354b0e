// `node warm.cjs FILE`: the analysis once V8 has warmed up, on a real file and on one that is dense with findings.
import { readFileSync } from 'node:fs';
import { analyze as analyzeScopes } from '@typescript-eslint/scope-manager';
import { parse } from '@typescript-eslint/typescript-estree';
import { analyze } from '../../src/analysis';
import { interleaved, verdict } from './compare';

/** Eleven lines with four findings, all with a fix. */
function denseFile(lines: number): string {
  const unit = (n: number): string => `export function count${n}(words: string[]): number {
  const weights: Record<string, number> = { low${n}: 1, high: ${n} };
  let total = 0;
  for (const word of words) {
    if (['a${n}', 'b'].includes(word) || /^x${n}/.test(word)) continue;
    if (new Set(['c', 'd${n}']).has(word)) total += 1;
    total += weights[word] ?? 0;
  }
  return total;
}

`;
  return Array.from({ length: Math.round(lines / 11) }, (_, n) => unit(n)).join('');
}

function timed(times: number, work: () => unknown): () => number {
  return () => {
    const start = process.cpuUsage();
    for (let i = 0; i < times; i++) work();
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1000 / times;
  };
}

function linting(text: string, fileName: string): () => void {
  return () => {
    if (analyze(text, { fileName, scope: 'functions' }).findings.length === 0)
      throw new Error(`No findings in ${fileName}.`);
  };
}

/** The least that any rule on this parser needs: a tree with positions and comments, and its scopes. */
function parsing(text: string, filePath: string): () => unknown {
  const options = { filePath, range: true, loc: true, comment: true, jsDocParsingMode: 'none' } as const;
  return () => analyzeScopes(parse(text, options), { sourceType: 'module', lib: [] });
}

for (const [fileName, text] of Object.entries({
  'marked.js': readFileSync(process.argv[2]!, 'utf8'),
  'dense.ts': denseFile(2500),
})) {
  const tasks = [timed(2, linting(text, fileName)), timed(2, parsing(text, fileName))];
  interleaved(10, tasks);
  const [whole, bare] = interleaved(15, tasks) as [number, number];
  const label = `${fileName} (${text.split('\n').length} lines) against its parse`;
  verdict(label, `${whole.toFixed(1)} ms, ${bare.toFixed(1)} ms`, whole / bare, 'at most 1.5×', whole / bare <= 1.5);
}

const sizes = [timed(1, linting(denseFile(25_000), 'a.ts')), timed(10, linting(denseFile(2500), 'a.ts'))];
const [large, small] = interleaved(7, sizes) as [number, number];
verdict(
  '25,000 lines against 2,500',
  `${large.toFixed(0)} ms, ${small.toFixed(0)} ms`,
  large / small,
  'at most 12×',
  large / small <= 12,
);
