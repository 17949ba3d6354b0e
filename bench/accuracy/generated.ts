// Programs for the optimizer, which V8's trace cannot follow: random mixes of statements whose cost is known.
import fc from 'fast-check';
import type { Site } from '../../src/report/profile';
import { overlap, type Lines } from './score';

/** A statement, and the objects that it makes in optimized code. `removable`: one, unless the optimizer removes it. */
type Statement = [code: string, objects: number | 'removable'];

const STATEMENTS: Statement[] = [
  ['kept[0] = { a: i };', 1],
  ['kept[1] = { a: i, b: i };', 1],
  ['kept[2] = { a: i, b: sum, c: list };', 1],
  ['kept[3] = { a: i, b: i, c: i, d: i };', 1],
  ['kept[4] = { ...state };', 1],
  ['kept[5] = [];', 1],
  ['kept[6] = [i, sum];', 2],
  ['kept[7] = [i, list, i, list];', 2],
  ['kept[8] = () => state;', 1],
  ['kept[9] = /a+b/;', 1],
  ['kept[10] = new Point(i, sum);', 1],
  ['kept[11] = new Set();', 2],
  ['kept[12] = text + names[i & 3];', 1],
  ['kept[13] = `${names[i & 3]}${text}`;', 1],
  ['kept[14] = text.slice(1 + (i & 3));', 1],
  ['kept[15] = list.slice(1);', 2],
  ['kept[16] = list.map(twice);', 2],
  ['kept[17] = i + 0.5;', 1],
  ['{ const point = { x: i, y: 1 }; sum ^= point.x + point.y; }', 'removable'],
  ['{ const range = { low: i, high: 2, step: 1, end: 0 }; sum ^= range.low; }', 'removable'],
  ['{ const pair = [i, 1]; sum ^= pair[0]; }', 'removable'],
  ['sum = (sum + i * 3) & 1023;', 0],
  ['state.total += state.step;', 0],
  ['state.total = state.total % 7;', 0],
  ['state.name = names[i & 3];', 0],
  ['counts[i & 3] += list[i & 3];', 0],
  ['sum ^= table.get(names[i & 3]);', 0],
  ['table.set(names[i & 3], i & 7);', 0],
  ['sum ^= text.charCodeAt(i & 7);', 0],
  ['sum ^= Math.max(i & 7, state.step);', 0],
  ['sum ^= twice(i & 7);', 0],
  ['if (names[i & 3] === state.name) sum++;', 0],
];

const PRELUDE = `const kept = new Array(18).fill(null);
const text = 'a text that is too long to be copied';
const names = ['north', 'east', 'south', 'west'];
const list = [1, 2, 3, 4], counts = [0, 0, 0, 0];
const table = new Map(names.map((name) => [name, 0]));
const state = { total: 0, step: 1, name: '' };
const twice = (value) => value * 2;
class Point { constructor(x, y) { this.x = x; this.y = y; } }`.split('\n');

const FUNCTIONS = 4;
const TURNS = 600_000;

export interface Generated {
  text: string;
  /** The objects of each line that has a statement. */
  costs: Map<number, Statement[1]>;
}

export function generate(seed: number): Generated {
  const guarded = fc.tuple(fc.constantFrom(...STATEMENTS), fc.constantFrom(1, 1, 2, 3, 10));
  const bodies = fc.sample(fc.array(guarded, { minLength: 8, maxLength: 12 }), {
    seed,
    numRuns: FUNCTIONS,
    unbiased: true,
  });
  const lines = [...PRELUDE];
  const costs: Generated['costs'] = new Map();
  bodies.forEach((body, number) => {
    // The loop is in the function itself, or in its caller.
    const hasLoop = number % 2 === 0;
    const loop = `for (let i = 0; i < ${TURNS}; i++)`;
    lines.push(`function work${number}(i) {`, 'let sum = 0;', hasLoop ? `${loop} {` : '{');
    for (const [[code, objects], every] of body) {
      const line = lines.push(every === 1 ? code : `if (i % ${every} === 0) ${code}`);
      costs.set(line, objects === 'removable' ? objects : (objects * TURNS) / every);
    }
    lines.push('}', 'return sum;', '}', hasLoop ? `work${number}();` : `${loop} work${number}(i);`);
  });
  return { text: lines.join('\n'), costs };
}

export interface Verdict {
  onTrueLine: number;
  /** The share of all bytes that is on lines that allocate nothing. */
  onFreeLines: number;
  falselyRemoved: number;
  removable: number;
  foundRemoved: number;
}

export function judge({ costs }: Generated, sites: Site[]): Verdict {
  const on = (line: number): Site[] => sites.filter((site) => site.line === line);
  const sum = (some: Site[], figure: 'objects' | 'bytes'): number =>
    some.reduce((total, site) => total + site[figure], 0);
  const isRemoved = (line: number): boolean => on(line).some(({ optimizedAway }) => optimizedAway);
  const known = [...costs].filter((entry): entry is [number, number] => entry[1] !== 'removable');
  const removable = [...costs.keys()].filter((line) => costs.get(line) === 'removable');
  const byLine = (amount: (line: number, cost: number) => number): Lines =>
    new Map(known.map(([line, cost]) => [`/program:${line}`, amount(line, cost)]));
  return {
    onTrueLine: overlap(
      byLine((line) => sum(on(line), 'objects')),
      byLine((_, cost) => cost),
    ),
    onFreeLines:
      sum(
        known.flatMap(([line, cost]) => (cost === 0 ? on(line) : [])),
        'bytes',
      ) / sum(sites, 'bytes'),
    falselyRemoved: known.filter(([line]) => isRemoved(line)).length,
    removable: removable.length,
    foundRemoved: removable.filter(isRemoved).length,
  };
}
