import assert from 'node:assert/strict';
import fs from 'node:fs';
import { Project } from '../support/project';

const program = ({ rows = 300000, names = 200000, head = '' } = {}) => `${head}
const keep = {};
function makeRows() {
  for (let i = 0; i < ${rows}; i++) {
    keep.row = { id: i, cells: [i, i + 1] };
  }
}
function makeNames() {
  for (let i = 0; i < ${names}; i++) {
    keep.name = new Set([i, '|\`']);
  }
}
makeRows();
makeNames();
`;

/** Each profile comes from a checkout in a folder of its own. */
function record(options) {
  const project = new Project({ 'src/app.js': program(options) });
  project.profile(['src/app.js']);
  return project.out;
}

describe('alloclens diff', () => {
  let base;
  const here = new Project();
  const diff = (...args) => here.cli(['diff', ...args]);
  before(() => (base = record()));

  it('raises no alarm in 20 diffs of an unchanged program, and catches a 20% rise in each of 20', () => {
    const same = [base, ...Array.from({ length: 4 }, () => record())];
    const grown = Array.from({ length: 4 }, () => record({ rows: 360000, names: 240000 }));
    const statuses = (others) =>
      same.flatMap((one) =>
        others.filter((other) => other !== one).map((other) => diff(one, other, '--max-increase', '10%').status),
      );
    assert.deepEqual(statuses(same), Array(20).fill(0));
    assert.deepEqual(statuses(grown), Array(20).fill(1));
  });

  it('follows lines that have moved, and lists only those that changed', () => {
    const moved = (options) =>
      JSON.parse(diff(base, record({ head: '// one\n// two\n', ...options }), '--format', 'json').stdout);
    assert.deepEqual(moved().changes, []);
    const { changes } = moved({ rows: 900000, names: 50000 });
    const lines = changes.map(({ before, after, bytes }) => [before.line, after.line, after.count, bytes > 0]);
    assert.deepEqual(lines.sort(), [
      [10, 12, 100000, false],
      [5, 7, 1800000, true],
    ]);
  });

  it('writes Markdown in which code stays code, and passes a gain', () => {
    const { stdout, status } = diff(base, record({ names: 0 }), '--format', 'markdown');
    assert.equal(status, 0);
    assert.match(stdout, /^\*\*Less was allocated\.\*\*/);
    assert.match(stdout, /\| -\d+ MB \| .* \| `src\/app\.js:10 \(gone\)` \| `` Set: new Set\(\[i, '\\\|`'\]\) `` \|/);
  });

  it('says when the runs are too short to tell', () => {
    const tiny = { rows: 100, names: 100 };
    assert.match(diff(record(tiny), record(tiny)).stdout, /too short to show a rise/);
  });

  it('exits 2 on a wrong call or an unreadable profile', () => {
    assert.deepEqual(
      [diff(base, base, '--max-increase', 'lots'), diff(base, 'none.json'), diff(base)].map(({ status }) => status),
      [2, 2, 2],
    );
  });

  describe('with budgets', () => {
    const withBudgets = (budgets, ...args) =>
      new Project({ 'alloclens.config.json': JSON.stringify({ budgets }) }).cli(args);
    const check = (budgets) => withBudgets(budgets, 'check', base, '--format', 'json');

    it('warns without failing, and fails over the failing level', () => {
      const within = check([
        { fail: '1 GB' },
        { path: 'src', warn: '1MB', fail: '1 GiB' },
        { path: '**/app.js', figure: 'count', fail: 1000001 },
      ]);
      assert.deepEqual(
        [within.status, JSON.parse(within.stdout).budgets.map(({ status }) => status)],
        [0, ['ok', 'warn', 'ok']],
      );
      assert.equal(check([{ path: './src/', figure: 'count', fail: 1000000 }]).status, 1);
      const { status, stdout } = withBudgets([{ fail: '1 MB' }], 'diff', base, base);
      assert.deepEqual([status, /the whole run.*1 MB +FAILED/.test(stdout)], [1, true]);
    });

    it('reads sizes in decimal and in binary units', () => {
      const sizes = {
        '2 B': 2,
        '2 kB': 2e3,
        '1.5 MB': 1.5e6,
        '2 GB': 2e9,
        '2 KiB': 2 ** 11,
        '2 MiB': 2 ** 21,
        '2 GiB': 2 ** 31,
      };
      const { budgets } = JSON.parse(check(Object.keys(sizes).map((warn) => ({ warn }))).stdout);
      assert.deepEqual(
        budgets.map(({ warn }) => warn),
        Object.values(sizes),
      );
    });

    it('fails a budget that guards nothing', () => {
      assert.equal(JSON.parse(check([{ path: 'lib', fail: '1 GB' }]).stdout).budgets[0].status, 'unmatched');
      assert.equal(check([]).status, 2);
    });

    it('names the place of a fault in the config', () => {
      for (const budget of [
        { fail: '1,000 MB' },
        { fial: 1 },
        {},
        { warn: 2, fail: 1 },
        { figure: 'count', fail: '1 MB' },
      ]) {
        const { status, stderr } = check([{ fail: 1 }, budget]);
        assert.deepEqual([status, /alloclens\.config\.json: "budgets\.1/.test(stderr)], [2, true], stderr);
      }
    });
  });
});

describe('saved profiles of released versions', () => {
  const folder = `${__dirname}/fixtures`;
  it('open whole', () => {
    const saved = fs.readdirSync(folder).filter((name) => /^profile-v\d+\.json$/.test(name));
    assert.ok(saved.length > 0);
    for (const name of saved) {
      const { loadProfile } = require('../../dist');
      assert.deepEqual(
        loadProfile(`${folder}/${name}`).profile,
        JSON.parse(fs.readFileSync(`${folder}/${name}`, 'utf8')),
      );
    }
  });
});
