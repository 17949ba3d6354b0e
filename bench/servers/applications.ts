// Small applications on real frameworks and runners. Each has one planted hot line, which is marked `HOT`.

export const PACKAGES = [
  '@nestjs/common@11.2.14',
  '@nestjs/core@11.2.14',
  '@nestjs/platform-express@11.2.14',
  'autocannon@8.0.0',
  'express@5.3.0',
  'fastify@5.12.10',
  'jest@30.5.2',
  'next@16.5.3',
  'nodemon@3.1.14',
  'react@19.3.1',
  'react-dom@19.3.1',
  'reflect-metadata@0.2.2',
  'rxjs@7.8.2',
  'typescript@5.9.3',
  'vitest@5.1.2',
  'zod@4.6.7',
];

export interface Application {
  name: string;
  files: Record<string, string>;
  /** The file with the hot line. */
  hot: string;
  build?: string[];
  /** The end of the `alloclens profile` command line. A server listens on `PORT`. */
  args: string[];
  kind: 'server' | 'watched' | 'suite';
  leastNode?: number;
}

/** How often the hot line runs for one request, or for one test. */
export const ROWS = 400;
export const TESTS = 2000;

const body = `{
  const rows = new Array(count);
  for (let id = 0; id < count; id++) {
    rows[id] = { id, price: id * 2, stock: id % 7, tag: 'item' }; // HOT
  }
  return rows;
}`;
const COMMONJS = `exports.makeRows = function makeRows(count) ${body};\n`;
const TYPED = `export interface Row {\n  id: number;\n}\n\nexport function makeRows(count: number): Row[] ${body}\n`;
const COUNT = `Number(process.env.ROWS ?? ${ROWS})`;

export const EXPRESS: Application = {
  name: 'express',
  kind: 'server',
  hot: 'rows.js',
  args: ['server.js'],
  files: {
    'rows.js': COMMONJS,
    'server.js': `const express = require('express');
const { z } = require('zod');
const { makeRows } = require('./rows');
const query = z.object({ page: z.coerce.number().int(), name: z.string().min(1) });
const count = ${COUNT};
express()
  .use(express.json())
  .get('/rows', (request, response) => {
    const { page } = query.parse(request.query);
    const rows = makeRows(count);
    response.json(rows.slice(page, page + 3));
  })
  .listen(process.env.PORT, '127.0.0.1');
`,
  },
};

const next = (name: string, ...flags: string[]): Application => ({
  name,
  kind: 'server',
  hot: 'lib/rows.js',
  build: ['next', 'build', ...flags],
  args: ['--', 'next', 'start', '--hostname', '127.0.0.1'],
  files: {
    'next.config.js': `module.exports = {
  experimental: { serverSourceMaps: true },
  outputFileTracingRoot: require('node:path').join(__dirname, '..'),
};`,
    'lib/rows.js': `export function makeRows(count) ${body}\n`,
    'app/rows/route.js': `import { makeRows } from '../../lib/rows';
export const dynamic = 'force-dynamic';
export function GET() {
  const rows = makeRows(${ROWS});
  return Response.json(rows.slice(1, 4));
}
`,
  },
});

export const APPLICATIONS: Application[] = [
  EXPRESS,
  {
    name: 'fastify',
    kind: 'server',
    hot: 'rows.cjs',
    args: ['--', 'npm', 'start'],
    files: {
      'package.json': '{ "scripts": { "start": "NODE_OPTIONS=--max-old-space-size=512 node server.mjs" } }',
      'rows.cjs': COMMONJS,
      'server.mjs': `import fastify from 'fastify';
import { makeRows } from './rows.cjs';
const querystring = { type: 'object', properties: { page: { type: 'integer' } } };
await fastify()
  .get('/rows', { schema: { querystring } }, async ({ query }) => makeRows(${ROWS}).slice(query.page, query.page + 3))
  .listen({ port: Number(process.env.PORT), host: '127.0.0.1' });
`,
    },
  },
  {
    name: 'nestjs',
    kind: 'server',
    hot: 'rows.ts',
    args: ['main.ts'],
    files: {
      'tsconfig.json': JSON.stringify({
        compilerOptions: {
          module: 'nodenext',
          target: 'es2023',
          experimentalDecorators: true,
          emitDecoratorMetadata: true,
        },
      }),
      'rows.ts': TYPED,
      'main.ts': `import 'reflect-metadata';
import { Controller, Get, Injectable, Module, ParseIntPipe, Query } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { makeRows, Row } from './rows';
@Injectable()
class RowsService {
  page(page: number): Row[] {
    return makeRows(${ROWS}).slice(page, page + 3);
  }
}
@Controller('rows')
class RowsController {
  constructor(private readonly service: RowsService) {}
  @Get() list(@Query('page', ParseIntPipe) page: number): Row[] {
    return this.service.page(page);
  }
}
@Module({ controllers: [RowsController], providers: [RowsService] })
class App {}
NestFactory.create(App, { logger: false }).then((app) => app.listen(process.env.PORT!, '127.0.0.1'));
`,
    },
  },
  next('next-turbopack'),
  next('next-webpack', '--webpack'),
  { ...EXPRESS, name: 'nodemon', kind: 'watched', args: ['--', 'nodemon', '--quiet', 'server.js'] },
  {
    name: 'vitest',
    kind: 'suite',
    hot: 'rows.ts',
    args: ['--', 'vitest', 'run'],
    leastNode: 22,
    files: {
      'rows.ts': TYPED,
      'rows.test.ts': `import { expect, test } from 'vitest';
import { makeRows } from './rows';
test('rows', () => {
  let total = 0;
  for (let turn = 0; turn < ${TESTS}; turn++) total += makeRows(${ROWS}).length;
  expect(total).toBe(${TESTS * ROWS});
});
`,
    },
  },
  {
    name: 'jest',
    kind: 'suite',
    hot: 'rows.js',
    args: ['--', 'jest'],
    files: {
      'rows.js': COMMONJS,
      'rows.test.js': `const { makeRows } = require('./rows');
test('rows', () => {
  let total = 0;
  for (let turn = 0; turn < ${TESTS}; turn++) total += makeRows(${ROWS}).length;
  expect(total).toBe(${TESTS * ROWS});
});
`,
    },
  },
];
