import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { intervalAfter } from '../../src/profiler/agent/pace';
import { readProfile } from '../../src/profiler/profile-file';
import { finalPath } from '../../src/system/disk';
import { IS_WINDOWS, IS_WINE, linkFolder, removeScratch, temporaryFolder } from './system';

export const ROOT = path.join(__dirname, '..', '..');
export const CLI = path.join(ROOT, 'dist', 'cli.js');
const PACKAGES = fs.realpathSync(path.join(ROOT, 'node_modules'));
/** With these flags every allocation that is written is made. */
export const NO_JIT = ['--node-arg=--no-opt', '--node-arg=--no-maglev', '--node-arg=--no-sparkplug'];

/** The tests leave the user's own cache of rewritten texts alone. */
const CACHES = path.join(tmpdir(), `alloclens-test-caches-${process.getuid?.() ?? ''}`);

const made = [];
process.on('exit', removeProjects);

export function removeProjects() {
  made.splice(0).forEach(removeScratch);
}

/** A scratch folder of files, in which the built command line is run. */
export class Project {
  constructor(files = {}, { name = 'project', packages = false } = {}) {
    const top = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), 'alloclens-test-')));
    made.push(top);
    this.root = path.join(top, name);
    this.tmp = path.join(top, 'tmp');
    this.out = path.join(top, 'profile.json');
    fs.mkdirSync(this.root, { recursive: true });
    fs.mkdirSync(this.tmp);
    if (packages) linkFolder(PACKAGES, this.path('node_modules'));
    for (const [file, text] of Object.entries(files)) this.write(file, text);
  }

  path(file) {
    return path.join(this.root, file);
  }

  write(file, text) {
    fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
    fs.writeFileSync(this.path(file), text);
  }

  read(file) {
    return fs.readFileSync(this.path(file), 'utf8');
  }

  options({ env, ...rest } = {}) {
    return {
      cwd: this.root,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      timeout: IS_WINE ? 300000 : 90000,
      env: { ...process.env, MOCHA_OPTIONS: undefined, ...temporaryFolder(this.tmp), XDG_CACHE_HOME: CACHES, ...env },
      ...rest,
    };
  }

  node(args, options) {
    return spawnSync(process.execPath, args, this.options(options));
  }

  cli(args, options) {
    return this.node([CLI, ...args], options);
  }

  /** Runs `alloclens profile`, and returns the result with the profile that it must have saved. */
  profile(args, options) {
    fs.rmSync(this.out, { force: true });
    const result = this.cli(['profile', '--quiet', '--out', this.out, ...args], options);
    assert.ok(fs.existsSync(this.out), `no profile:\n${result.stderr}`);
    return { ...result, ...this.saved() };
  }

  /** Starts `alloclens profile` in a process group of its own, as a shell does. */
  start(args) {
    const child = spawn(
      process.execPath,
      [CLI, 'profile', '--quiet', '--out', this.out, ...args],
      this.options({ detached: !IS_WINDOWS }),
    );
    const run = { child, stdout: '', stderr: '' };
    child.stdout.on('data', (data) => (run.stdout += data));
    child.stderr.on('data', (data) => (run.stderr += data));
    run.closed = once(child, 'close').then(([status]) => status);
    run.printed = (text, stream = 'stdout') => until(() => run[stream].includes(text), `"${text}" was not printed`);
    return run;
  }

  saved() {
    const profile = readProfile(this.out);
    // Under Wine, Node does not see that a folder is a link.
    const resolved = IS_WINE ? finalPath : (file) => file;
    const sitesOf = (file) =>
      profile.files.find((entry) => resolved(entry.path) === resolved(fs.realpathSync(this.path(file))))?.sites ?? [];
    /** The figures of the line of `file` that has the text `marker`. */
    const line = (file, marker) => {
      const number =
        this.read(file)
          .split(/\r?\n/)
          .findIndex((text) => text.includes(marker)) + 1;
      assert.ok(number > 0, `${file} has no "${marker}"`);
      const sites = sitesOf(file).filter((site) => site.line === number);
      const sum = (figure) => sites.reduce((total, site) => total + site[figure], 0);
      return {
        sites,
        count: sum('count'),
        objects: sum('objects'),
        bytes: sum('bytes'),
        retainedBytes: sum('retainedBytes'),
        exact: sites.length > 0 && sites.every((site) => site.exact),
        isOptimizedAway: sites.some((site) => site.optimizedAway),
        // The interval grows during a run, so a line that comes late has a coarser one than the mean.
        interval: Math.max(profile.run.samplingInterval, intervalAfter(profile.run.durationMs)),
      };
    };
    return { profile, sitesOf, line };
  }

  leftovers() {
    return fs.readdirSync(this.tmp).filter((name) => name.startsWith('alloclens'));
  }
}

export async function until(condition, message) {
  for (let tries = 0; !condition(); tries++) {
    assert.ok(tries < 3000, message);
    await sleep(20);
  }
}

export function assertNear(actual, expected, tolerance) {
  assert.ok(Math.abs(actual / expected - 1) <= tolerance, `${actual} is not within ${tolerance * 100}% of ${expected}`);
}

/** A count that follows Poisson's law is this many standard errors from its mean about once in two million tries. */
const STANDARD_ERRORS = 5;
/** However few the samples, a line that has next to none of its bytes, or twice as many, must fail. */
const MOST_TOLERANCE = 0.8;

/**
 * The sampled figure of a line is `expected`, within the error of sampling, which grows with the interval that the run
 * came to have. `bias` is what attribution may add: the share of bytes that other causes or lines can have.
 */
export function assertSampled(line, expected, bias = 0.05) {
  const [[figure, mean]] = Object.entries(expected);
  const bytes = figure === 'objects' ? (mean * line.bytes) / line.objects : mean;
  const tolerance = STANDARD_ERRORS * Math.sqrt(line.interval / bytes) + bias;
  assertNear(line[figure], mean, Math.min(tolerance, MOST_TOLERANCE));
}

/** A function `churn(n)` whose HOT line makes n objects that escape. */
export const CHURN = `
function churn(n) {
  for (let i = 0; i < n; i++) {
    churn.latest = { a: i, b: i, c: i }; // HOT
  }
}
`;

/** The HOT line of `file` ran exactly `times` times, and the samples agree. */
export function assertChurned({ line }, file, times, exact = true) {
  const hot = line(file, 'HOT');
  assert.equal(hot.count, times);
  assert.equal(hot.exact, exact);
  assertSampled(hot, { objects: times });
}

/** A project that has this checkout's packages, and a copy of the build as the package `alloclens`. */
export function linkedProject(files) {
  const project = new Project(files);
  linkFolder(PACKAGES, project.path('../node_modules'));
  const installed = project.path('node_modules/alloclens');
  fs.cpSync(path.join(ROOT, 'dist'), path.join(installed, 'dist'), { recursive: true });
  fs.copyFileSync(path.join(ROOT, 'package.json'), path.join(installed, 'package.json'));
  return project;
}
