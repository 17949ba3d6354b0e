import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { hashSource } from '../../src/report/source-hash';
import { assertChurned, CHURN, Project, ROOT } from '../support/project';
import { IS_WINDOWS, linkFolder } from '../support/system';

const RUN = `${CHURN}churn(200000);\n`;

describe('profiling a script', () => {
  for (const file of ['a.js', 'a.cjs', 'a.mjs', 'a.ts', 'a.cts', 'a.mts']) {
    it(`counts a line of ${file} and writes nothing beside it`, () => {
      const project = new Project({ [file]: RUN });
      const run = project.profile([file]);
      assertChurned(run, file, 200000);
      assert.equal(run.stderr, '');
      assert.equal(run.profile.run.state, 'complete');
      assert.deepEqual(fs.readdirSync(project.root), [file]);
      assert.deepEqual(project.leftovers(), []);
    });
  }

  for (const file of ['a.cjs', 'a.mjs', 'a.ts']) {
    it(`keeps lines and columns in ${file} with a BOM, CRLF, emoji and U+2028`, () => {
      const text =
        `\uFEFFconst one = ['😀'];\n/* \u2028 */${RUN.replace('churn.latest', "'😀😀'; churn.latest")}`.replaceAll(
          '\n',
          '\r\n',
        );
      const run = new Project({ [file]: text }).profile([file]);
      assertChurned(run, file, 200000);
      assert.equal(run.line(file, 'HOT').sites.find((site) => site.count).column, 28);
      assert.equal(run.line(file, 'const one').sites.find((site) => site.count).column, 13);
      assert.equal(run.profile.files.find(({ path }) => path.endsWith(file)).hash, hashSource(text));
    });

    it(`finds ${file} with a shebang, through a symlink, in a folder with spaces, #, % and accents`, () => {
      const project = new Project({ [`real/${file}`]: `#!/usr/bin/env node${RUN}` }, { name: 'a b #1 100%25 café' });
      linkFolder(project.path('real'), project.path('link'));
      assertChurned(project.profile([`link/${file}`]), `real/${file}`, 200000);
    });
  }

  it('runs from an install folder with spaces and quotes', () => {
    const project = new Project({ 'a.ts': RUN });
    const install = project.path(IS_WINDOWS ? `my 'tools' #1/dist` : `my "tools" #1/dist`);
    fs.cpSync(path.join(ROOT, 'dist'), install, { recursive: true });
    project.node([path.join(install, 'cli.js'), 'profile', '--out', project.out, 'a.ts']);
    assertChurned(project.saved(), 'a.ts', 200000);
  });

  it('names code that has no file', () => {
    const { profile } = new Project({
      'a.mjs': `
        import vm from 'node:vm';
        const code = ${JSON.stringify(RUN)};
        new Function(code)();
        vm.runInThisContext(code, { filename: 'https://example.com/remote.js' });
        await import('data:text/javascript,' + encodeURIComponent(code + '//'.repeat(5000)));`,
    }).profile(['a.mjs']);
    const heavy = profile.files.filter(({ sites }) => sites.some(({ bytes }) => bytes > 5e6));
    assert.deepEqual(heavy.map(({ path }) => path.slice(0, 20)).sort(), [
      '(eval)',
      'data:text/javascript',
      'https://example.com/',
    ]);
    assert.ok(heavy.every(({ path }) => path.length < 200));
  });

  it('shows counts inside a real library, on the sources that only its map has', () => {
    const project = new Project(
      { 'a.mjs': fs.readFileSync(path.join(ROOT, 'examples/markdown.mjs')) },
      { packages: true },
    );
    const library = project.profile(['a.mjs']).profile.files.filter((file) => file.package === 'marked');
    assert.match(library.find((file) => file.path.endsWith('Tokenizer.ts')).source, /class _Tokenizer/);
    assert.ok(
      library
        .flatMap((file) => file.sites)
        .some(({ count, bytes }) => count >= 3000 && count % 3000 === 0 && bytes > 0),
    );
  });

  it('counts in a large file, most of which never runs', () => {
    const idle = (n) => `
      function plain${n}(a = () => { return 1; }, { b } = {}) { return /}/.test(\`\${a}}\`); }
      const curried${n} = (a) => (b) => { return a; }, bare${n} = a => function () { return {}; }
      class Idle${n} { field = () => {}; get ['x'.trim()]() { return 1; } async *method() { yield 1; } }`;
    const text = Array.from({ length: 500 }, (_, n) => idle(n)).join('') + RUN;
    const run = new Project({ 'a.js': text }).profile(['a.js']);
    assertChurned(run, 'a.js', 200000);
    assert.deepEqual(run.profile.run.warnings, []);
  });

  it('leaves its own work out', () => {
    const { profile, status } = new Project({ 'a.ts': 'setTimeout(() => {}, 1500);' }).profile(['a.ts']);
    assert.deepEqual([status, profile.run.state], [0, 'complete']);
    assert.deepEqual(
      profile.files.filter(({ path }) => path.startsWith(ROOT)),
      [],
    );
    assert.equal(profile.run.threads, 1);
    assert.ok(profile.calls.reduce((sum, { bytes }) => sum + bytes, 0) < 2e6);
  });

  it('takes recursion 5,000 deep', () => {
    const run = new Project({
      'a.js': `
        function down(depth) {
          globalThis.kept = { depth, b: 1, c: 2 }; // HOT
          if (depth < 5000) again(depth + 1);
        }
        const again = (depth) => down(depth);
        for (let i = 0; i < 40; i++) down(1);`.replace(
        'again(depth + 1)',
        'depth % 9 ? down(depth + 1) : again(depth + 1)',
      ),
    }).profile(['a.js']);
    assert.equal(run.status, 0);
    assertChurned(run, 'a.js', 200000);
  });
});

describe('the program behaves as it does alone', () => {
  const PROBE = `
    const { execFileSync, execSync, fork } = require('node:child_process');
    const facts = {
      argv: process.argv, execArgv: process.execArgv, isMain: require.main === module, env: process.env,
      preloaded: globalThis.preloaded, input: require('node:fs').readFileSync(0, 'utf8'),
      listeners: ['SIGINT', 'SIGTERM', 'exit', 'uncaughtException'].map((name) => process.listenerCount(name)),
      inspector: require('node:inspector').url(), globals: Object.keys(globalThis),
      child: execFileSync(process.execPath, ['-p', 'JSON.stringify(process.env)'], { env: { ONLY: 'this' } }).toString(),
      shell: execSync('echo plain').toString(), kinds: [typeof fork, execSync.name, process.kill.length],
    };
    debugger;
    console.log(JSON.stringify(facts, (key, value) => key === 'env' ? Object.entries(value).sort() : value));
    console.error('to standard error');
    process.exitCode = 7;`;

  for (const env of [{}, { NODE_OPTIONS: '--require ./preload.js --max-old-space-size=512' }]) {
    it(`with the environment ${JSON.stringify(env)}`, () => {
      const project = new Project({ 'a.js': PROBE, 'preload.js': 'globalThis.preloaded = true;' });
      const args = ['a.js', '--out', 'x', '--', 'two words', '-h'];
      const alone = project.node(['--expose-gc', ...args], { env, input: 'typed' });
      const profiled = project.profile(['--node-arg=--expose-gc', ...args], { env, input: 'typed' });
      assert.equal(alone.status, 7);
      assert.deepEqual([profiled.stdout, profiled.stderr, profiled.status], [alone.stdout, alone.stderr, 7]);
    });
  }

  it('with 100 MB of output', () => {
    const project = new Project({ 'a.js': `for (let i = 0; i < 100; i++) process.stdout.write('x'.repeat(1e6));` });
    assert.equal(project.profile(['a.js']).stdout.length, 1e8);
  });
});
