// Lays the families out as a program of several files, and works out what each line allocates.
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { addTo, lineKey, type Lines } from '../score';
import { LIST, pickFamilies, type Family, type Pick, type Use } from './families';

export interface Program {
  main: string;
  isModule: boolean;
  /** The bytes of each line that allocates, once all is optimized. */
  bytes: Lines;
  /** The lines whose objects V8 removes for every caller. */
  removed: Set<string>;
  /** The bytes under each of the functions that hold a loop. V8 inlines none of these into `main`. */
  bytesByCaller: Map<string, number>;
}

const PACKAGE = 'node_modules/some-package/index.js';
/** A file may import from those before it. */
const CALLEE_FILES = [PACKAGE, 'shapes.js', 'helpers.js'];
const CALLER_FILES = ['update.js', 'render.js'];
/** About four statements each, which stay well within V8's budget for inlining into one function. */
const CALLERS = 10;
/** V8 does not inline a call that is made in less than 15% of its function's runs. */
const EVERY = [1, 1, 1, 2, 3, 5];
/** A multiple of each of `EVERY`. */
const TURNS = 300;
const ROUNDS = 10_000;
/** V8 compiles on another thread. Pauses in the first rounds let it finish early, however busy the machine is. */
const WARM_UP = { rounds: 100, pauseMs: 2 };

/** The lines of each file, without its first, which holds the imports. */
type Files = Map<string, string[]>;
/** A use whose labels have become `file:line`. */
type Statement = Required<Use>;

export function writeProgram(seed: number, folder: string): Program {
  const pick = pickerOf(seed);
  const files: Files = new Map([...CALLEE_FILES, ...CALLER_FILES, 'main.js'].map((file) => [file, []]));
  const callers = Array.from({ length: CALLERS }, (): Statement[] => []);
  pickFamilies(pick).forEach((family, number) => {
    const open = new Set(callers);
    for (const group of declare(family, number, files, folder, pick)) {
      const fewest = Math.min(...[...open].map(({ length }) => length));
      const caller = pick([...open].filter(({ length }) => length <= fewest + 1));
      caller.push(...group);
      open.delete(caller);
    }
  });

  const bytes: Lines = new Map();
  const bytesByCaller = new Map<string, number>();
  for (const file of CALLER_FILES)
    files.get(file)!.push('const kept = new Array(16).fill(null);', `const list = [${LIST.join(', ')}];`);
  callers.forEach((statements, number) => {
    const body = statements.map((statement, slot) => {
      const every = pick(EVERY);
      for (const [line, each] of Object.entries(statement.bytes)) {
        addTo(bytes, line, (each * TURNS * ROUNDS) / every);
        addTo(bytesByCaller, `work${number}`, (each * TURNS * ROUNDS) / every);
      }
      return (every === 1 ? '' : `if (i % ${every} === 0) `) + statement.code.replace('#', String(slot));
    });
    addTo(bytesByCaller, `work${number}`, 0);
    files.get(pick(CALLER_FILES))!.push(...callerOf(number, body, pick([true, false])));
  });
  files.get('main.js')!.push(...mainOf([...bytesByCaller.keys()]));

  const isModule = seed % 2 === 0;
  save(files, folder, isModule);
  const removed = callers.flat().flatMap((statement) => statement.removed.filter((line) => !bytes.has(line)));
  return { main: path.join(folder, 'main.js'), isModule, bytes, removed: new Set(removed), bytesByCaller };
}

function pickerOf(seed: number): Pick {
  const numbers = fc.sample(fc.nat(), { seed, numRuns: 1000, unbiased: true });
  return (choices) => choices[numbers.pop()! % choices.length]!;
}

function declare(
  { declarations, groups }: Family,
  id: number,
  files: Files,
  folder: string,
  pick: Pick,
): Statement[][] {
  const named = (text: string): string => text.replace(/(?<=\w)\$/g, String(id));
  const labelled = new Map<string, string>();
  const places = declarations.map(() => pick([...CALLEE_FILES.keys()])).sort();
  declarations.forEach((declaration, at) => {
    const file = CALLEE_FILES[places[at]!]!;
    for (const row of named(declaration).split('\n')) {
      const [code = '', label] = row.split(' // ');
      const line = files.get(file)!.push(code) + 1;
      if (label) labelled.set(label, lineKey(path.join(folder, file), line));
    }
  });
  return groups.map((group) =>
    group.map(({ code, bytes = {}, removed = [] }) => ({
      code: named(code),
      bytes: Object.fromEntries(Object.entries(bytes).map(([label, each]) => [labelled.get(label)!, each])),
      removed: removed.map((label) => labelled.get(label)!),
    })),
  );
}

function callerOf(number: number, body: string[], isInLoop: boolean): string[] {
  const turn = isInLoop ? body : [`sum = step${number}(i, sum);`];
  return [
    ...(isInLoop ? [] : [`function step${number}(i, sum) {`, ...body.map((row) => `  ${row}`), '  return sum;', '}']),
    `function work${number}() {`,
    '  let sum = 0;',
    `  for (let i = 0; i < ${TURNS}; i++) {`,
    ...turn.map((row) => `    ${row}`),
    '  }',
    '  return sum;',
    '}',
  ];
}

function mainOf(callers: string[]): string[] {
  return [
    `const works = [${callers.join(', ')}];`,
    'const idle = new Int32Array(new SharedArrayBuffer(4));',
    'let total = 0;',
    `for (let round = 0; round < ${ROUNDS}; round++) {`,
    '  for (let at = 0; at < works.length; at++) total ^= works[at]();',
    `  if (round < ${WARM_UP.rounds}) Atomics.wait(idle, 0, 0, ${WARM_UP.pauseMs});`,
    '}',
    'console.log(total);',
  ];
}

/** The names that end in a number are the ones that files share. */
function save(files: Files, folder: string, isModule: boolean): void {
  const exported = new Map<string, string[]>();
  for (const [file, rows] of files) {
    const text = rows.join('\n');
    const words = new Set(text.match(/\w+/g));
    const imports = [...exported].map(([from, names]) => {
      const used = names.filter((name) => words.has(name)).join(', ');
      const specifier = from === PACKAGE ? 'some-package' : `./${from}`;
      return isModule ? `import { ${used} } from '${specifier}';` : `const { ${used} } = require('${specifier}');`;
    });
    const names = text.match(/(?<=^(function|class|const) )[a-z]+\d+/gim) ?? [];
    exported.set(file, names);
    const target = path.join(folder, file);
    mkdirSync(path.dirname(target), { recursive: true });
    const exports = `${isModule ? 'export' : 'module.exports ='} { ${names.join(', ')} };`;
    writeFileSync(target, `${imports.join(' ')}\n${text}\n${exports}\n`);
    const manifest = { type: isModule ? 'module' : 'commonjs', main: 'index.js' };
    writeFileSync(path.join(path.dirname(target), 'package.json'), JSON.stringify(manifest));
  }
}
