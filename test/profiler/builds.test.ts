import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { buildSync } from 'esbuild';
import { assertChurned, CHURN, Project } from '../support/project';

const SOURCE = `// Moves the lines.\n${CHURN}churn(200000);\n`;

const hotCount = ({ sites }) => sites.reduce((sum, { line, count }) => sum + (line === 5 ? count : 0), 0);

/** Minifies `src/main.js` into `out`, with a map that `change` may edit. */
function build(project, out, change = (map) => map) {
  const outfile = project.path(out);
  buildSync({ entryPoints: [project.path('src/main.js')], outfile, minify: true, sourcemap: true });
  project.write(`${out}.map`, JSON.stringify(change(JSON.parse(project.read(`${out}.map`)))));
}

describe("a bundler's source map", () => {
  const names = {
    'webpack://@acme/shop/./src/main.js': 'dist/main.js',
    'webpack://shop/./src/main.js?5e1f': 'build/server/app/api/deep/route.js',
    'webpack:///./src/main.js': 'dist/main.js',
    'webpack://@acme/shop/src/main.js': 'dist/main.js',
    'webpack://_N_E/(rsc)/./src/main.js': '.next/server/app/page.js',
    'webpack://@acme/shop/../src/main.js': 'packages/dist/main.js',
    'turbopack:///[project]/src/main.js': '.next/server/chunks/a.js',
  };
  for (const [name, out] of Object.entries(names)) {
    it(`leads from ${out} to ${name}`, () => {
      const project = new Project({ 'src/main.js': SOURCE });
      build(project, out, (map) => ({ ...map, sources: [name], sourcesContent: undefined }));
      assertChurned(project.profile([out]), 'src/main.js', 200000);
    });
  }

  it('leads to the file with its text, where several have the name', () => {
    const project = new Project({ 'src/main.js': SOURCE, 'dist/src/main.js': 'another' });
    build(project, 'dist/main.js', (map) => ({ ...map, sources: ['webpack://shop/./src/main.js'] }));
    assertChurned(project.profile(['dist/main.js']), 'src/main.js', 200000);
  });

  for (const name of ['../src/Churn.js', 'webpack://lib/./src/Churn.js', '../../../elsewhere/src/Churn.js']) {
    it(`gives a package's ${name}, which is not on disk, the text in the map`, () => {
      const project = new Project({
        'src/main.js': SOURCE,
        'src/Churn.js': "the user's",
        'a.js': "require('lib/dist/index.js');",
      });
      build(project, 'node_modules/lib/dist/index.js', (map) => ({ ...map, sources: [name] }));
      const file = project.profile(['a.js']).profile.files.find((entry) => entry.path.endsWith('Churn.js'));
      assert.deepEqual([file.package, file.source, fs.existsSync(file.path)], ['lib', SOURCE, false]);
      assert.equal(hotCount(file), 200000);
      const { stdout, stderr } = project.cli(['report', project.out]);
      assert.match(stdout, /Churn\.js +5 +200,000 .*churn\.latest = \{ a: i, b: i, c: i \}; \/\/ HOT/);
      assert.equal(stderr, '');
    });
  }

  const damage = {
    'is no JSON': () => '{"version": 3,',
    'has mappings that are none': (map) => JSON.stringify({ ...map, mappings: 7 }),
    'has no sources': (map) => JSON.stringify({ ...map, sources: null }),
    'names sources that it lacks': (map) => JSON.stringify({ ...map, sources: [] }),
    'has a text that is none': (map) => JSON.stringify({ ...map, sourcesContent: [{}] }),
    'names a source below a file': (map) =>
      JSON.stringify({ ...map, sources: ['main.js/\0/a.js'], sourcesContent: [] }),
  };
  for (const [name, change] of Object.entries(damage)) {
    it(`costs no other file's lines where it ${name}`, () => {
      const project = new Project({
        'src/main.js': SOURCE,
        'a.js': `${CHURN}churn(200000); require('./dist/main.js');`,
      });
      build(project, 'dist/main.js');
      project.write('dist/main.js.map', change(JSON.parse(project.read('dist/main.js.map'))));
      const run = project.profile(['a.js']);
      assertChurned(run, 'a.js', 200000);
      assert.deepEqual([run.status, run.sitesOf('dist/main.js').some(({ count }) => count === 200000)], [0, true]);
    });
  }

  it('is followed for a script that has been deleted', () => {
    const project = new Project({
      'src/main.js': SOURCE,
      'a.js': `require('./gone.js'); require('node:fs').rmSync('gone.js');`,
    });
    buildSync({ entryPoints: [project.path('src/main.js')], outfile: project.path('gone.js'), sourcemap: 'inline' });
    assertChurned(project.profile(['a.js']), 'src/main.js', 200000);
  });
});

describe('a file that runs in two versions', () => {
  const WATCHER = `const { execFileSync } = require('node:child_process'), fs = require('node:fs');
    const run = () => execFileSync(process.execPath, process.argv.slice(2));
    run();
    fs.cpSync('next', '.', { recursive: true, preserveTimestamps: true });
    run();`;
  const LATER = `\n\n${SOURCE.replace('200000', '100000')}`;

  for (const counts of ['counters', 'coverage']) {
    it(`has the lines of the one on disk, and the other apart, with ${counts}`, () => {
      const project = new Project({ 'a.js': SOURCE, 'next/a.js': LATER, 'watch.js': WATCHER });
      const run = project.profile(['--counts', counts, 'watch.js', 'a.js']);
      assertChurned(run, 'a.js', 100000);
      const earlier = run.profile.files.find((file) => file.path === `${project.path('a.js')} (version 1)`);
      assert.deepEqual([earlier.source, hotCount(earlier)], [SOURCE, 200000]);
      assert.deepEqual(
        run.profile.run.warnings.map((text) => text.replace(/.*(ran in 2 versions).*/, '$1')),
        ['ran in 2 versions'],
      );
      const { status, stderr } = project.cli(['report', project.out]);
      assert.equal(status, 0, stderr);
      assert.doesNotMatch(stderr, /Changed since/);
    });
  }

  it('is not read through the map of a later build', () => {
    const [project, next] = [
      new Project({ 'src/main.js': SOURCE, 'watch.js': WATCHER }),
      new Project({ 'src/main.js': LATER }),
    ];
    for (const each of [project, next]) build(each, 'dist/main.js');
    fs.cpSync(next.root, path.join(project.root, 'next'), { recursive: true });
    const run = project.profile(['watch.js', 'dist/main.js']);
    assertChurned(run, 'src/main.js', 100000);
    assert.equal(Math.max(...run.sitesOf('src/main.js').map(({ count }) => count)), 100000);
  });

  it('is not mixed by a loader whose maps have no text', () => {
    const project = new Project({ 'a.ts': SOURCE, 'next/a.ts': LATER, 'watch.js': WATCHER }, { packages: true });
    const run = project.profile(['watch.js', '--import=tsx', 'a.ts']);
    assertChurned(run, 'a.ts', 100000);
    assert.equal(Math.max(...run.sitesOf('a.ts').map(({ count }) => count)), 100000);
  });
});
