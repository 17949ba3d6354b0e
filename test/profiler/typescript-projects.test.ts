import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { installOnce, nodeOfVersion } from '../../scripts/other-nodes';
import { assertChurned, CHURN, Project } from '../support/project';
import { linkFolder, unlinkFolder } from '../support/system';

const tsconfig = (compilerOptions) =>
  JSON.stringify({ compilerOptions: { target: 'es2022', types: [], ...compilerOptions } });

const PACKAGES = {
  'package.json': '{}',
  'node_modules/import-only/package.json': '{ "exports": { "import": "./index.mjs" } }',
  'node_modules/import-only/index.mjs': `export const only = 'only';`,
  'node_modules/awaits/package.json': '{ "type": "module", "main": "index.js" }',
  'node_modules/awaits/index.js': `export * from './late.js';`,
  'node_modules/awaits/late.js': `export const late = await 'late';`,
  'node_modules/dual/package.json': '{ "exports": { "import": "./index.mjs", "require": "./index.cjs" } }',
  'node_modules/dual/index.mjs': `export const build = 'esm';`,
  'node_modules/dual/index.cjs': `exports.build = 'cjs';`,
  'node_modules/opaque/index.js': `module.exports = Object.assign(() => 'called', { ['hid' + 'den']: 'hidden' });`,
  'node_modules/opaque/part.js': `exports.part = 'part';`,
  'node_modules/plugin/index.js': `exports.seen = require('dual').build;\nexports.load = (file) => require(file);`,
  'node_modules/marked/index.js': `exports.__esModule = true;\nexports.default = 'default';`,
};

function assertPrints(project, major, expected, args = []) {
  const run = project.profile(['--node', nodeOfVersion(major), ...args, 'main.ts']);
  assert.equal(run.stdout, expected, run.stderr);
  assert.equal(run.status, 0, run.stderr);
  assert.deepEqual(run.profile.run.warnings, []);
  return run;
}

function printed(project, major, args) {
  const run = spawnSync(nodeOfVersion(major), args, project.options());
  assert.equal(run.status, 0, run.stderr);
  return run.stdout;
}

/** What the project prints when it is built by TypeScript 5, which is left installed in it. */
function printedAfterTsc(project, major) {
  const compiler = path.join(installOnce('typescript-5.9.3', ['typescript@5.9.3']), 'typescript');
  fs.mkdirSync(project.path('node_modules'), { recursive: true });
  linkFolder(compiler, project.path('node_modules/typescript'));
  printed(project, major, [path.join(compiler, 'bin', 'tsc'), '--noCheck', '--outDir', 'out']);
  return printed(project, major, ['out/main.js']);
}

for (const major of [20, 24]) {
  describe(`TypeScript in a package with no type, on Node ${major}`, () => {
    const prints = (files, expected, args) =>
      assertPrints(new Project({ ...PACKAGES, ...files }), major, expected, args);

    const STRIPPABLE = {
      'a package that only has an import condition': `import { only } from 'import-only';\nexport const value = only;`,
      'a package with a top-level await': `import { late } from 'awaits';\nexport const value = late;`,
      'import.meta': `export const value: string = import.meta.url.slice(-6);`,
      'a package with two builds': `import { build } from 'dual';\nexport const value = build + typeof require;`,
    };
    for (const [name, library] of Object.entries(STRIPPABLE)) {
      it(`runs ${name} below the entry as type stripping does`, () => {
        const main = `import { value } from './lib.ts';\n${CHURN}\nchurn(200000);\nconsole.log(value);`;
        const project = new Project({ ...PACKAGES, 'main.ts': main, 'lib.ts': library });
        assertChurned(assertPrints(project, major, printed(project, 24, ['main.ts'])), 'main.ts', 200000);
      });
    }

    it('keeps the ways of CommonJS in a program that must be a module', () => {
      const run = prints(
        {
          'main.ts': `#!/usr/bin/env node
            import { only, type Shape } from './barrel';
            import { hidden } from 'opaque';
            import { part } from 'opaque/part';
            import { n } from './data.json';
            import { old } from './old';
            import call = require('opaque');
            ${CHURN}
            churn(200000);
            console.log(only, hidden, part, n, old, call(), __filename.slice(-7), require.main === module);`,
          'barrel.ts': `export { only } from 'import-only';\nexport { Shape } from './shape';`,
          'shape.ts': `export interface Shape {}`,
          'old.ts': `import path from 'node:path';\nmodule.exports = { old: path.basename(__dirname) };`,
          'data.json': '{ "n": 1 }',
        },
        'only hidden part 1 project called main.ts true\n',
      );
      assertChurned(run, 'main.ts', 200000);
    });

    const COMMONJS = {
      'a free __dirname': [
        `import './empty.ts';\nconsole.log(typeof __dirname.length, typeof exports);`,
        'number object',
      ],
      'a name that Node cannot detect': [`import { hidden } from 'opaque';\nconsole.log(hidden);`, 'hidden'],
      'the default of a compiled package': [`import marked from 'marked';\nconsole.log(marked);`, 'default'],
      'a cycle': [`import './cycle.ts';\nexport const early = 1;`, 'undefined'],
      'a type from an import-only package': [
        `import { T } from 'import-only';\nconsole.log(typeof (0 as T), typeof module);`,
        'number object',
      ],
      'a top-level this': [`console.log(this);\nexport {};`, '{}'],
      'a package with two builds that CommonJS uses too': [
        `import { build } from 'dual';\nimport { seen } from 'plugin';\nconsole.log(build === seen);`,
        'true',
      ],
    };
    for (const [name, [main, expected]] of Object.entries(COMMONJS)) {
      it(`stays CommonJS with ${name}`, () => {
        const cycle = `import { early } from './main.ts';\nconsole.log(early);`;
        prints({ 'main.ts': main, 'empty.ts': '', 'cycle.ts': cycle }, `${expected}\n`);
      });
    }

    it('lets CommonJS import() any module, and shares its files with it', () => {
      prints(
        {
          'main.ts': `
            import { bump } from './state';
            bump();
            const load = (name: string) => import(name);
            (async () => console.log(
              (await import('import-only')).only, (await load('awaits')).late, (await load('opaque')).hidden,
              (await import('./meta')).count, typeof module.id,
            ))();`,
          'state.ts': `export let bumps = 0;\nexport function bump() { bumps++; }`,
          'all.ts': `export * from './state';`,
          'meta.ts': `import { bump, bumps } from './all';\nbump();\nexport const count = import.meta.url && bumps;`,
        },
        'only late hidden 2 string\n',
      );
    });

    it('gives a package that requires a file the instance that the program imported', () => {
      const main = `import { load } from 'plugin';\nimport { state } from './state.ts';\nconsole.log(load(process.cwd() + '/state.ts').state === state, typeof require);`;
      const state = `import './empty.ts';\nexport const state: object = {};`;
      prints({ 'main.ts': main, 'state.ts': state, 'empty.ts': 'export {};' }, 'true undefined\n');
    });

    it('requires a file that has import.meta', () => {
      const meta = `${CHURN}\nchurn(200000);\nexport const name: string = import.meta.url.slice(-7);`;
      const run = prints({ 'main.ts': `console.log(require('./meta').name);`, 'meta.ts': meta }, 'meta.ts\n');
      assertChurned(run, 'meta.ts', 200000);
    });

    it('imports a module, and explains a require of one, where Node cannot require it', () => {
      const main = `import { build } from './esm.mjs';\ntry { require('./meta'); } catch (error) { console.log(build, /Load it with import/.test(error.message)); }`;
      const files = { 'main.ts': main, 'esm.mjs': `export const build = 'esm';`, 'meta.ts': 'import.meta.url;' };
      prints(files, 'esm true\n', ['--node-arg=--no-experimental-require-module']);
    });
  });

  describe(`TypeScript that is built by tsc, on Node ${major}`, () => {
    it('calls a namespace import without esModuleInterop, and still has default imports', () => {
      const project = new Project({
        ...PACKAGES,
        'tsconfig.json': tsconfig({ module: 'commonjs' }),
        'main.ts': `import * as call from 'opaque';\nconsole.log(call(), call === require('opaque'));`,
      });
      assertPrints(project, major, printedAfterTsc(project, major));
      project.write(
        'main.ts',
        `import call from 'opaque';\nimport * as all from 'opaque';\nconsole.log(call(), all.default());`,
      );
      assertPrints(project, major, 'called called\n');
    });

    it('keeps import() with module nodenext', () => {
      const project = new Project({
        ...PACKAGES,
        'tsconfig.json': tsconfig({ module: 'nodenext' }),
        'main.ts': `import { build } from 'dual';\nimport * as all from 'opaque';\nimport('dual').then((dual) => console.log(build, dual.build, typeof all));`,
      });
      assertPrints(project, major, printedAfterTsc(project, major));
    });

    it("emits the metadata of imported types, with the project's compiler and with the bundled one", () => {
      const project = new Project({
        'package.json': '{}',
        'tsconfig.json': tsconfig({ module: 'commonjs', experimentalDecorators: true, emitDecoratorMetadata: true }),
        'types.ts': `export enum Kind { A = 'a' }\nexport type Key = number;\nexport type Keys = Key[];\nexport type When = Date;\nexport class Store {}`,
        'aliases.ts': `export type Table = Map<string, string>;`,
        'main.ts': `
          import { Key, Keys, Kind, Store, When } from './types';
          import { Table } from './aliases';
          (Reflect as any).metadata = (_: string, type: Function) => () => console.log(type.name);
          const field: PropertyDecorator = () => {};
          class Row {
            @field key!: Key; @field keys!: Keys; @field kind!: Kind; @field store!: Store; @field when!: When;
            @field date!: Date; @field table!: Table; @field note!: string | null; @field later!: Promise<Key>;
          }
          ${CHURN}
          churn(200000);`,
      });
      const expected = printedAfterTsc(project, major);
      assert.match(expected, /^Number\nArray\nString\nStore\n/);
      assertChurned(assertPrints(project, major, expected), 'main.ts', 200000);
      unlinkFolder(project.path('node_modules/typescript'));
      assertChurned(assertPrints(project, major, expected), 'main.ts', 200000);
    });

    it('inlines a const enum that is only declared', () => {
      const project = new Project({
        'package.json': '{}',
        'tsconfig.json': tsconfig({ module: 'commonjs' }),
        'node_modules/flags/index.js': '',
        'node_modules/flags/index.d.ts': `export * from './flag';`,
        'node_modules/flags/flag.d.ts': `export declare const enum Flag { On = 1 }`,
        'globals.d.ts': `declare const enum Level { High = 2 }`,
        'level.ts': `export const level = Level.High;`,
        'own.ts': `declare const enum Own { Three = 3 }\nexport const own = Own.Three;`,
        'main.ts': `import { Flag } from 'flags';\nimport { level } from './level';\nimport { own } from './own';\nconsole.log(Flag.On, level, own);`,
      });
      assertPrints(project, major, printedAfterTsc(project, major));
    });
  });
}

describe('the TypeScript loader', () => {
  it('sets import.meta.main on a Node that has it', () => {
    assertPrints(new Project({ 'main.ts': 'console.log(import.meta.main);' }), 24, 'true\n');
  });

  it("does not load the project's compiler for a file that needs no types", () => {
    const project = new Project({
      'tsconfig.json': tsconfig({ module: 'commonjs', experimentalDecorators: true, emitDecoratorMetadata: true }),
      'node_modules/typescript/package.json': '{ "version": "5.0.0" }',
      'node_modules/typescript/index.js': `throw new Error('loaded');`,
      'kind.ts': `export const enum Kind { A = 1 }`,
      'main.ts': `import { Kind } from './kind';\nconsole.log(Kind.A);`,
    });
    assertPrints(project, 20, '1\n');
  });
});
