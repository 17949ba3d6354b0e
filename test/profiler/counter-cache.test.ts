import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { Cache, cacheFolder } from '../../src/profiler/agent/counting/cache';
import { encodeEntry } from '../../src/profiler/agent/counting/entry';
import { rewrite } from '../../src/profiler/counters/rewrite';
import { assertChurned, CHURN, CLI, Project } from '../support/project';

describe('the cache of rewritten texts', () => {
  function setUp() {
    const project = new Project({ 'a.js': `${CHURN}churn(100000);` });
    const env = { XDG_CACHE_HOME: project.path('caches') };
    const folder = cacheFolder(env);
    const entries = () => fs.readdirSync(folder).map((name) => path.join(folder, name));
    const profile = () => {
      const run = project.profile(['a.js'], { env });
      assert.deepEqual([run.status, run.stderr, run.profile.run.counts], [0, '', 'counters']);
      assertChurned(run, 'a.js', 100000);
    };
    return { project, env, folder, entries, profile };
  }

  it('is private', () => {
    const { folder, profile } = setUp();
    profile();
    assert.equal(fs.statSync(folder).mode & 0o777, 0o700);
  });

  it('is used again, and has an entry for each content', () => {
    const { project, entries, profile } = setUp();
    profile();
    const [entry, ...others] = entries();
    const written = fs.statSync(entry).ino;
    profile();
    assert.deepEqual([fs.statSync(entry).ino, others], [written, []]);
    project.write('a.js', `\n${project.read('a.js')}`);
    profile();
    assert.equal(entries().length, 2);
  });

  it('replaces an entry that is cut, changed or empty', () => {
    const { entries, profile } = setUp();
    profile();
    const [entry] = entries();
    const whole = fs.readFileSync(entry, 'utf8');
    for (const damaged of [whole.slice(0, -40), whole.replace('100000', '100001'), '']) {
      fs.writeFileSync(entry, damaged);
      profile();
      assert.equal(fs.readFileSync(entry, 'utf8'), whole);
    }
  });

  it('is done without where it cannot be made or written to', () => {
    const { project, entries, profile } = setUp();
    project.write('caches', 'a file');
    profile();
    fs.rmSync(project.path('caches'));
    profile();
    // Unlike a mode, this also stops root.
    const [entry] = entries();
    fs.rmSync(entry);
    fs.mkdirSync(path.join(entry, 'in the way'), { recursive: true });
    profile();
  });

  it('is not used where others can write to it', () => {
    const { folder, entries, profile } = setUp();
    fs.mkdirSync(folder, { recursive: true });
    fs.chmodSync(folder, 0o777);
    profile();
    assert.deepEqual(entries(), []);
  });

  it('serves runs that fill it at once', () => {
    const { project, env, entries } = setUp();
    const start = `require('node:child_process').spawn(process.execPath, [${JSON.stringify(CLI)}, 'profile', '--quiet', '-o', name, 'a.js'], { stdio: 'inherit' })`;
    const { stderr } = project.node(['-e', `for (const name of ['1.json', '2.json', '3.json']) ${start}`], { env });
    assert.deepEqual([stderr, entries().length], ['', 1]);
    for (const name of ['1.json', '2.json', '3.json']) {
      fs.copyFileSync(project.path(name), project.out);
      assertChurned(project.saved(), 'a.js', 100000);
    }
  });

  it('stays within its bound by dropping what has gone unused for longest', () => {
    const { folder, entries } = setUp();
    const entry = encodeEntry(rewrite(`a("${'x'.repeat(9000)}")`, '$allens00000000'));
    const cache = new Cache(folder, 4.5 * entry.length);
    for (const day of [1, 2, 3, 4, 5]) {
      cache.write(`day${day}`, entry);
      fs.utimesSync(path.join(folder, `day${day}`), day * 86400, day * 86400);
    }
    assert.deepEqual(cache.read('day1'), entry);
    cache.prune();
    assert.deepEqual(
      entries().map((file) => path.basename(file)),
      ['day1', 'day4', 'day5'],
    );
  });
});
