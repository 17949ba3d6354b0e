import assert from 'node:assert/strict';
import { Allocations } from '../../src/report/allocations';

const row = (file, line, made, count, bytes) => ({
  file,
  line,
  function: 'f',
  class: made,
  package: file.includes('node_modules') ? '@s/lib' : null,
  count,
  exact: true,
  objects: count,
  bytes,
  optimizedAway: false,
  lineKnown: true,
});
const ROWS = [
  row('/app/src/a.js', 1, 'Array', 10, 100),
  row('/app/src/a.js', 2, 'Object', 5, 4000),
  row('/app/node_modules/@s/lib/b.js', 30, 'Array', 1200, 50),
  row('/application/c.js', 1, 'Array', 1, 1),
];
const all = (rows = () => ROWS) => Allocations.of({ rows, cwd: '/app', sampled: false });
const files = (chain) =>
  chain
    .groupBy('file')
    .toArray()
    .map(({ file }) => file);

describe('the query chain', () => {
  it('is lazy and immutable', () => {
    let reads = 0;
    const base = all(() => (reads++, ROWS));
    const narrowed = base.from('src').groupBy('class').sortBySize().atLeast(1).aliasPaths().bytes();
    assert.equal(reads, 0);
    assert.deepEqual(narrowed.toArray(), [4000, 100]);
    base.toArray()[0].bytes = -1;
    assert.deepEqual(base.toArray(), ROWS);
  });

  it('applies filters first and together, in any order', () => {
    const expected = [
      { class: 'Array', count: 10, objects: 10, bytes: 100, exact: true, optimizedAway: false, lineKnown: true },
    ];
    assert.deepEqual(all().groupBy('class').where({ line: 1 }).fromPwd().toArray(), expected);
    assert.deepEqual(
      JSON.parse(JSON.stringify(all().fromPwd().where({ line: 1 }).groupBy('file').groupBy('class'))),
      expected,
    );
  });

  it('filters by path', () => {
    assert.deepEqual(files(all().fromPwd()), ['/app/src/a.js']);
    assert.deepEqual(
      files(
        all()
          .from(/[bc]\.js$/g)
          .notFrom('node_modules'),
      ),
      ['/application/c.js'],
    );
    assert.deepEqual(files(all().aliasPaths().from('/app')), [
      '<PWD>/src/a.js',
      '<pkg:@s/lib>/b.js',
      '/application/c.js',
    ]);
  });

  it('sorts, and drops small groups after grouping', () => {
    assert.deepEqual(
      all()
        .atLeast(15)
        .groupBy('file')
        .sortByCount()
        .toArray()
        .map(({ count }) => count),
      [1200, 15],
    );
    assert.deepEqual(all().groupBy().bytes().toArray(), [4151]);
  });

  it('aligns numbers to the right', () => {
    const text = all()
      .notFrom('c.js')
      .groupBy('class', 'line')
      .sortByCount()
      .toText({ columns: ['line', 'class', 'count'] });
    assert.equal(
      text,
      ['line  class   count', '  30  Array   1,200', '   1  Array      10', '   2  Object      5'].join('\n'),
    );
  });

  it('refuses names that it does not know', () => {
    assert.throws(() => all().where({ klass: 'Array' }), /Cannot filter by "klass"/);
    assert.throws(
      () =>
        all()
          .groupBy('file')
          .toText({ columns: ['line'] }),
      /Cannot show "line". Choose from: file, count/,
    );
  });
});
