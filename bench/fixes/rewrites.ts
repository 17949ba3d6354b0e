// The cases of the rules that do more than hoist. Where the size of the input may matter, there is a small and a large one.
import type { Case } from './cases';

/** The libraries of the cases. */
export const LIBRARIES = ['zod@4.6.7', 'valibot@1.1.0', 'yup@1.6.1', 'joi@17.13.3', 'ajv@8.17.1', 'react@18.3.1'];

const rows = (length: number): string =>
  `const rows = JSON.parse(JSON.stringify(Array.from({ length: ${length} }, (_, n) => ({ id: 'k' + n, n, tags: [n, 1] }))));`;
const ofRows = (rule: string, name: string, turn: string, isProfiled = true): Case[] =>
  [2, 20].map((length) => ({ rule, name: `${name}, ${length} rows`, top: rows(length), turn, isProfiled }));
const profiled = (rule: string, name: string, turn: string, top?: string): Case => ({
  rule,
  name,
  turn,
  top,
  isProfiled: true,
});
const schema = (name: string, top: string, turn: string): Case => ({ rule: 'constant-schema', name, top, turn });

const LINES = "const lines = ['new,paid,gift', 'a,b', 'solo', 'alpha,beta,gamma,delta']";
const READ_LINES = `${LINES}.map((line) => (' ' + line + line).trim());`;
const OBJECTS = 'const objects = [{ a: 1, b: 2, c: 3 }, { x: 1 }];';
const TABLE =
  "const objects = [0, 1].map(() => Object.fromEntries(Array.from({ length: 7 }, (_, n) => ['k' + n, n])));";
const ENTRIES = '0;\n    for (const [key, value] of Object.entries(objects[i & 1])) sum += key.length + value';
const chunks = (length: number): Case => ({
  rule: 'accumulator-copy',
  name: `Buffer.concat, ${length} chunks`,
  top: `const chunks = Array.from({ length: ${length} }, () => Buffer.alloc(1000));`,
  turn: '0;\n    let all = Buffer.alloc(0);\n    for (const chunk of chunks) all = Buffer.concat([all, chunk]);\n    sum += all.length',
});

export const REWRITES: Case[] = [
  { rule: 'locale-method', name: 'localeCompare', turn: "s.localeCompare('pa', 'en', { numeric: true })" },
  { rule: 'locale-method', name: 'toLocaleString', turn: "i.toLocaleString('en-US', { style: 'percent' }).length" },
  {
    rule: 'locale-method',
    name: 'toLocaleDateString',
    turn: "new Date(i).toLocaleDateString('de', { timeZone: 'UTC' }).length",
  },
  {
    rule: 'locale-method',
    name: 'toLocaleTimeString',
    turn: "new Date(i).toLocaleTimeString('de', { timeZone: 'UTC' }).length",
  },
  profiled('match-as-test', 'match', 's.match(/^p[ou]/) ? 1 : 0'),
  profiled('match-as-test', 'exec', 'PATTERN.exec(s) ? 1 : 0', 'const PATTERN = /^p[ou]/;'),
  profiled('split-for-one', 'first piece', "lines[i & 3].split(',')[0].length", READ_LINES),
  profiled('split-for-one', 'first piece of a literal', "lines[i & 3].split(',')[0].length", `${LINES};`),
  profiled('split-for-one', 'third piece of a literal', "lines[i & 3].split(',')[2]?.length ?? 0", `${LINES};`),
  profiled('split-for-one', 'by a regex', 'lines[i & 3].split(/, */)[0].length', READ_LINES),
  ...ofRows('filter-for-one', 'length', '+(rows.filter((row) => row.n > (i & 15) - 8).length > 0)'),
  ...ofRows('filter-for-one', 'first', 'rows.filter((row) => row.n > (i & 15) - 8)[0]?.n ?? 0'),
  profiled('entries-to-iterate', 'few keys', ENTRIES, OBJECTS),
  profiled('entries-to-iterate', '7 keys', ENTRIES, TABLE),
  profiled(
    'entries-to-iterate',
    'values only',
    '0; for (const [, value] of Object.entries(objects[i & 1])) sum += value',
    OBJECTS,
  ),
  ...ofRows('accumulator-copy', 'array', 'rows.reduce((all, row) => [...all, row], []).length', false),
  ...ofRows('accumulator-copy', 'list', 'rows.reduce((all, row) => [...all, ...row.tags], []).length', false),
  ...ofRows('accumulator-copy', 'concat', 'rows.reduce((all, row) => all.concat([row]), []).length', false),
  ...ofRows(
    'accumulator-copy',
    'object',
    '0; sink = rows.reduce((all, row) => ({ ...all, [row.id]: row }), {})',
    false,
  ),
  chunks(2),
  chunks(20),
  profiled('hot-spread', 'a new array', '0; sink = [...Object.keys(objects[i & 1])]', OBJECTS),
  profiled('early-value', 'a message', '0;\n    const text = `${s} number ${i}`;\n    if (i % 100 === 0) sink = text'),
  ...ofRows('constant-function', 'sort', 'rows.sort((x, y) => x.n - y.n).length').slice(0, 1),
  profiled(
    'constant-function',
    'replace',
    's.replace(PATTERN, (letter) => letter + letter).length',
    'const PATTERN = /t/g;',
  ),
  profiled(
    'constant-prop',
    'style',
    "0; sink = <li style={{ color: 'red', top: 0 }} id={s} />",
    "import React from 'react';",
  ),
  profiled(
    'constant-function',
    'JSX handler',
    '0; sink = <li onClick={() => alert(1)} id={s} />',
    "import React from 'react';",
  ),
  schema('zod', "import { z } from 'zod';", 'z.object({ s: z.string().min(1) }).parse({ s }).s.length'),
  schema(
    'valibot',
    "import * as v from 'valibot';",
    'v.parse(v.object({ s: v.pipe(v.string(), v.minLength(1)) }), { s }).s.length',
  ),
  schema(
    'yup',
    "import * as yup from 'yup';",
    'yup.object({ s: yup.string().required() }).validateSync({ s }).s.length',
  ),
  schema('joi', "import Joi from 'joi';", 'Joi.object({ s: Joi.string().min(1) }).validate({ s }).value.s.length'),
  schema('ajv', "import Ajv from 'ajv';", "0; const check = new Ajv().compile({ type: 'string' }); sum += check(s)"),
  {
    rule: 'constant-regex',
    name: 'from a factory',
    top: 'const word = (text) => new RegExp(`^${text}$`);',
    turn: "+word('put').test(s)",
  },
  {
    rule: 'constant-collection',
    name: 'spread from imports',
    top: "import { READS, WRITES } from './lists.mjs';",
    turn: '+new Set([...READS, ...WRITES]).has(s)',
  },
];

export const LISTS =
  "export const READS = Object.freeze(['get', 'head']);\nexport const WRITES = Object.freeze(['put', 'post']);\n";
