import assert from 'node:assert/strict';
import fs from 'node:fs';
import { MAX_PROFILE_BYTES } from '../../src/profiler/profile-file';
import { CHURN, Project } from '../support/project';

describe('alloclens report', () => {
  let project;
  const rows = (...args) => JSON.parse(project.cli(['report', project.out, '--format', 'json', ...args]).stdout);
  before(() => {
    project = new Project({
      'src/a.js': `${CHURN}churn(200000);\nrequire('@scope/lib')(100000);`,
      'node_modules/@scope/lib/index.js': `${CHURN}module.exports = churn;`,
    });
    project.profile(['src/a.js']);
  });

  it('lists every line, dependencies included, most bytes first', () => {
    const [first, second] = rows();
    assert.deepEqual(Object.keys(first), [
      'file',
      'line',
      'count',
      'objects',
      'bytes',
      'exact',
      'optimizedAway',
      'lineKnown',
      'externalBytes',
      'calledBytes',
      'why',
    ]);
    assert.deepEqual([first.file, first.line, first.count], [project.path('src/a.js'), 4, 200000]);
    assert.deepEqual([second.file, second.count], [project.path('node_modules/@scope/lib/index.js'), 100000]);
  });

  it('gives the same total under every grouping', () => {
    const totals = ['file', 'function', 'class', 'package', 'file,line,class'].map((keys) =>
      rows('--group-by', keys).reduce((sum, row) => sum + row.bytes, 0),
    );
    const tree = project.saved().profile.calls.reduce((sum, call) => sum + call.bytes, 0);
    assert.deepEqual([...new Set(totals)], [tree]);
    assert.deepEqual(
      rows('--group-by', 'package')
        .slice(0, 2)
        .map((row) => row.package),
      [null, '@scope/lib'],
    );
  });

  it('filters by text and by glob', () => {
    const files = (...args) => rows('--group-by', 'file', ...args).map((row) => row.file);
    for (const pattern of ['src/', './src', 'src/*.js', '**/a.js'])
      assert.deepEqual(files('--from', pattern), [project.path('src/a.js')]);
    assert.deepEqual(files('--from', '.js', '--not-from', 'node_modules'), [project.path('src/a.js')]);
  });

  it('names the keys it knows', () => {
    const { status, stderr } = project.cli(['report', project.out, '--group-by', 'colour']);
    assert.deepEqual(
      [status, stderr],
      [2, 'alloclens: Cannot group by "colour". Choose from: file, line, function, class, package.\n'],
    );
  });

  it('opens a profile that was saved again with a BOM or as UTF-16', () => {
    const text = `\uFEFF${fs.readFileSync(project.out, 'utf8')}`;
    for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()]) {
      project.write('again.json', bytes);
      assert.deepEqual(JSON.parse(project.cli(['report', 'again.json', '--format', 'json']).stdout), rows());
    }
  });

  const damage = {
    'is cut off': (text) => text.slice(0, -9),
    'is empty': () => '',
    'is not an Alloc Lens profile': () => '{"nodes": []}',
    'was saved by a newer Alloc Lens': (text) => text.replace('"version":1', '"version":99'),
    'is damaged: it has a missing or wrong value at files': (text) => text.replace(/"line":\d+/, '"line":"one"'),
    'is damaged: it has a missing or wrong value at calls': (text) => text.replace('"parent":-1', '"parent":5'),
  };
  for (const [message, change] of Object.entries(damage)) {
    it(`refuses, by name, a file that ${message}`, () => {
      project.write('bad.json', change(fs.readFileSync(project.out, 'utf8')));
      const { status, stderr } = project.cli(['report', 'bad.json']);
      assert.ok(status === 2 && stderr.startsWith(`alloclens: bad.json ${message}`), stderr);
    });
  }

  it('refuses a file past the size limit, and one that is missing', () => {
    project.write('huge.json', '');
    fs.truncateSync(project.path('huge.json'), MAX_PROFILE_BYTES + 1);
    assert.match(project.cli(['report', 'huge.json']).stderr, /huge\.json is too large.*limit is 256 MB/);
    assert.match(project.cli(['report', 'none.json']).stderr, /Cannot read none\.json \(no such file/);
  });
});
