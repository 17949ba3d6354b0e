import assert from 'node:assert/strict';
import { buildSync } from 'esbuild';
import { assertChurned, Project } from '../support/project';

const LIBRARY = `
export interface Point { a: number; b: number; c: number }

export enum Size { Small = 1000, Large = 200000 }
export namespace Names { export const first = 'one'; }

export function churn(n: number): void {
  for (let i = 0; i < n; i++) {
    (globalThis as any).kept = { a: i, b: i, c: i } satisfies Point; // HOT
  }
}
`;
const main = (from) =>
  `import { churn, Size, Names, type Point } from '${from}';\nchurn(Size.Large);\nconsole.log(Names.first);\n`;

function assertRuns(project, args, library = 'lib/index.ts') {
  const run = project.profile(args);
  assert.equal(run.stdout, 'one\n', run.stderr);
  assertChurned(run, library, 200000);
  assert.deepEqual(run.profile.run.warnings, []);
  return run;
}

describe('TypeScript with no set-up', () => {
  for (const type of ['commonjs', 'module']) {
    for (const from of ['./lib', './lib/index.js', '@app/index']) {
      it(`imports ${from} in a ${type} package`, () => {
        const project = new Project({
          'package.json': JSON.stringify({ type }),
          'base.json': '{ "compilerOptions": { "paths": { "@app/*": ["./lib/*"] } } }',
          'tsconfig.json': '\uFEFF// a comment\n{ "extends": "./base.json", }',
          'main.ts': main(from),
          'lib/index.ts': LIBRARY,
        });
        assert.equal(assertRuns(project, ['main.ts']).stderr, '');
      });
    }
  }

  it('runs top-level await, import.meta, JSON and a .cts import with no package.json', () => {
    const text = `${main('./lib/index.cjs')}import data from './data.json';\nawait 0;\nif (!import.meta.url || data.n !== 1) throw 1;`;
    const project = new Project({ 'main.ts': text, 'lib/index.cts': LIBRARY, 'data.json': '{"n":1}' });
    assert.equal(assertRuns(project, ['main.ts'], 'lib/index.cts').status, 0);
  });

  it('runs the built file of a package that also ships its sources', () => {
    const run = new Project({
      'main.ts': `import 'both';`,
      'node_modules/both/package.json': '{ "main": "index.js" }',
      'node_modules/both/index.js': `console.log('built');`,
      'node_modules/both/index.ts': `console.log('source');`,
    }).profile(['main.ts']);
    assert.equal(run.stdout, 'built\n');
  });

  it('keeps require.main, and gives errors their original lines', () => {
    const text = `interface A {\n}\nif (require.main === module) {\n  throw new Error('here');\n}`;
    const run = new Project({ 'main.ts': text }).profile(['main.ts']);
    assert.match(run.stderr, /main\.ts:4:9/);
    assert.equal(run.status, 1);
  });

  it('runs JSX and decorators', () => {
    const run = new Project({
      'tsconfig.json': '{ "compilerOptions": { "jsx": "react", "jsxFactory": "h", "experimentalDecorators": true } }',
      'main.tsx': `
        const h = (tag: string, props: object) => ((globalThis as any).kept = props);
        const marked = (target: object, key: string) => console.log(key);
        class Page { @marked render(i: number) {
          return <p a={i} b={i} c={i} />; // HOT
        } }
        const page = new Page();
        for (let i = 0; i < 200000; i++) page.render(i);`,
    }).profile(['main.tsx']);
    assert.equal(run.stdout, 'render\n');
    assertChurned(run, 'main.tsx', 200000);
  });

  it('runs TypeScript in a worker and in a forked child', () => {
    const project = new Project({
      'main.ts': `import { Worker } from 'node:worker_threads';\nimport { fork } from 'node:child_process';\nnew Worker('./job.ts');\nfork('./job.ts');`,
      'job.ts': `import { churn } from './lib';\nchurn(100000);`,
      'lib/index.ts': LIBRARY,
    });
    assertChurned(project.profile(['main.ts']), 'lib/index.ts', 200000);
  });
});

describe("the project's own tools", () => {
  const files = (type) => ({
    'package.json': JSON.stringify({ type }),
    'tsconfig.json':
      '{ "compilerOptions": { "target": "es2022", "module": "nodenext", "rootDir": "." }, "ts-node": { "transpileOnly": true } }',
    'main.ts': main(type === 'module' ? './lib/index.js' : './lib'),
    'lib/index.ts': LIBRARY,
  });

  for (const type of ['commonjs', 'module']) {
    it(`tsx as a loader, in a ${type} package`, () => {
      assertRuns(new Project(files(type), { packages: true }), ['--node-arg=--import=tsx', 'main.ts']);
    });
  }

  for (const tool of ['tsx', 'ts-node']) {
    it(`${tool} as a command`, () => {
      assertRuns(new Project(files('commonjs'), { packages: true }), ['--', `node_modules/.bin/${tool}`, 'main.ts']);
    });
  }

  const bundled = (sourcemap) => {
    const project = new Project(files('commonjs'), { name: 'a #b 5%' });
    buildSync({
      entryPoints: [project.path('main.ts')],
      outfile: project.path('out/app.js'),
      bundle: true,
      minify: true,
      sourcemap,
    });
    return project;
  };

  for (const sourcemap of ['linked', 'inline']) {
    it(`a minified bundle with a map that is ${sourcemap}`, () => {
      const { profile, line } = assertRuns(bundled(sourcemap), ['out/app.js']);
      const site = line('lib/index.ts', 'HOT').sites.find(({ count }) => count > 0);
      assert.deepEqual([site.column, profile.functions[site.function].name], [32, 'churn']);
    });
  }

  it('shows the bundle itself with --no-source-maps', () => {
    const { sitesOf } = bundled('linked').profile(['--no-source-maps', 'out/app.js']);
    assert.ok(sitesOf('out/app.js').some(({ count }) => count === 200000));
    assert.deepEqual(sitesOf('lib/index.ts'), []);
  });

  it('shows the bundle itself, and says why, when its map is damaged', () => {
    const project = bundled('linked');
    project.write('out/app.js.map', project.read('out/app.js.map').slice(0, 50));
    const { sitesOf, profile } = project.profile(['out/app.js']);
    assert.ok(sitesOf('out/app.js').some(({ count }) => count === 200000));
    assert.match(profile.run.warnings[0], /source map of .*app\.js cannot be read/);
  });

  it('calls the lines of a source that was edited after the build stale', () => {
    const project = bundled('linked');
    project.write('lib/index.ts', `// a new line\n${LIBRARY}`);
    project.profile(['out/app.js']);
    assert.match(project.cli(['report', project.out]).stderr, /stale: lib\/index\.ts/);
  });
});
