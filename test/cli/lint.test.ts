import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { PROFILE_FORMAT, PROFILE_VERSION } from '../../src/report/profile';
import { hashSource } from '../../src/report/source-hash';

const HOT = "for (const s of 'ab') console.log(/a/.test(s), new Set(['é']).has(s));\n";
const CLI = ['--import', pathToFileURL(require.resolve('tsx')).href, path.join(__dirname, '../../src/cli/main.ts')];

describe('alloclens lint', () => {
  let cwd: string;
  beforeEach(() => (cwd = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'alloclens-')))));
  afterEach(() => fs.rmSync(cwd, { recursive: true }));
  const lint = (...args) => spawnSync(process.execPath, [...CLI, 'lint', ...args], { cwd, encoding: 'utf8' });
  const read = (name) => fs.readFileSync(path.join(cwd, name));
  const write = (files) => {
    for (const [name, content] of Object.entries<string | Buffer>(files)) {
      fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
      fs.writeFileSync(path.join(cwd, name), content);
    }
  };

  it('reads named paths always, and skips ignored files below a folder', () => {
    write({ 'a.js': HOT, '.gitignore': 'out/\n', 'out/b.js': HOT, 'out/c.js': HOT, 'node_modules/d.js': HOT });
    const { status, stdout } = lint('--format', 'json', '.', 'out/c.js', 'a.js');
    assert.equal(status, 1);
    assert.deepEqual(
      JSON.parse(stdout).map((row) => `${row.file}:${row.line}:${row.column} ${row.fixable}`),
      [
        'a.js:1:35 true',
        'a.js:1:48 true',
        `${path.join('out', 'c.js')}:1:35 true`,
        `${path.join('out', 'c.js')}:1:48 true`,
      ],
    );
  });

  it('fixes files and keeps their mode, encoding and links', () => {
    write({ 'real.cjs': `\uFEFF${HOT}`, 'wide.cjs': Buffer.from(`\uFEFF${HOT}`, 'utf16le') });
    fs.chmodSync(path.join(cwd, 'real.cjs'), 0o750);
    const { mode } = fs.statSync(path.join(cwd, 'real.cjs'));
    fs.symlinkSync('real.cjs', path.join(cwd, 'link.cjs'));
    const { status, stdout } = lint('--fix', 'link.cjs', 'wide.cjs');
    assert.deepEqual([status, stdout], [0, 'Fixed 4 findings. No findings left in 2 files.\n']);
    assert.match(read('real.cjs').toString(), /^\uFEFFconst .*é/s);
    assert.equal(read('wide.cjs').toString('utf16le'), read('real.cjs').toString());
    assert.equal(fs.statSync(path.join(cwd, 'real.cjs')).mode, mode);
    assert.ok(fs.lstatSync(path.join(cwd, 'link.cjs')).isSymbolicLink());
  });

  it('names the files it cannot use, leaves them as they are, and goes on', () => {
    write({
      'bad.js': 'let = = 1',
      'latin.js': Buffer.from(HOT, 'latin1'),
      'ok.js': HOT,
      'name.js': Buffer.from('let é;', 'latin1'),
    });
    const { status, stderr } = lint('--fix', '.', 'missing.js');
    assert.equal(status, 2);
    assert.match(stderr, /missing\.js: No such file.*bad\.js:1:.*latin\.js: It is not valid UTF-8/s);
    assert.match(stderr, /name\.js: It is not valid UTF-8/);
    assert.deepEqual(read('latin.js'), Buffer.from(HOT, 'latin1'));
    assert.notEqual(read('ok.js').toString(), HOT);
  });

  it('ranks by a profile, and gives a changed file no numbers', () => {
    const site = {
      line: 1,
      column: 48,
      function: 0,
      kind: 'new',
      class: 'Set',
      text: '',
      count: 2000,
      exact: true,
      objects: 2000,
      bytes: 5e5,
      optimizedAway: false,
    };
    const profile = {
      format: PROFILE_FORMAT,
      version: PROFILE_VERSION,
      run: {
        command: [],
        cwd,
        node: 'v20.0.0',
        startedAt: new Date(0).toISOString(),
        durationMs: 1,
        state: 'complete',
        exitCode: 0,
        signal: null,
        processes: 1,
        threads: 1,
        samplingInterval: 1,
        warnings: [],
      },
      files: ['a.js', 'b.js'].map((name) => ({
        path: path.join(cwd, name),
        package: null,
        hash: hashSource(HOT),
        sites: [site],
      })),
      functions: [{ file: 0, name: '', line: 1, column: 1 }],
      calls: [],
    };
    write({ 'a.js': `${HOT}// edited\n`, 'b.js': HOT, 'run.json': JSON.stringify(profile) });
    const { stdout, stderr } = lint('--profile', 'run.json', '.');
    assert.match(stdout, /^b\.js:1:48 .*2,000 times, ≈500 kB/);
    assert.equal(stdout.match(/Measured/g)!.length, 1);
    assert.match(stderr, /a\.js has changed since it was profiled, so its findings have no numbers/);
    const limited = lint('--profile', 'run.json', '--min-share', '1%', 'a.js');
    assert.match(limited.stdout, /^No findings/);
    assert.match(limited.stderr, /a\.js has changed since it was profiled, .* are not listed/);
  });
});
