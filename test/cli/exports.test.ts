import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import { parse as parseCsv } from 'csv-parse/sync';
import protobuf from 'protobufjs';
import { installOnce, nodeOfVersion } from '../../scripts/other-nodes';
import { CHURN, Project } from '../support/project';

// The fields of pprof's message that matter here, by their numbers.
const PPROF = protobuf
  .parse(
    `
  syntax = "proto3";
  message Profile { repeated Type types = 1; repeated Sample samples = 2; repeated Place places = 4; repeated Func funcs = 5; repeated string strings = 6; }
  message Type { uint32 name = 1; uint32 unit = 2; }
  message Sample { repeated uint32 places = 1; repeated uint64 values = 2; }
  message Place { uint32 id = 1; repeated Line lines = 4; }
  message Line { uint32 func = 1; uint32 line = 2; }
  message Func { uint32 id = 1; uint32 name = 2; uint32 file = 4; }`,
  )
  .root.lookupType('Profile');

describe('exports, opened by independent readers', () => {
  let project, rows;
  const total = (figure, of = rows) => of.reduce((sum, row) => sum + Number(row[figure]), 0);
  const exported = (format, ...args) => {
    fs.rmSync(project.path(`out.${format}`), { force: true });
    assert.equal(project.cli(['report', project.out, '--format', format, '--out', `out.${format}`, ...args]).status, 0);
    return fs.readFileSync(project.path(`out.${format}`));
  };

  before(function () {
    this.timeout(300000);
    const text = `${CHURN}
      const names = { '=1+1,"x"\\nrest'() { for (let i = 0; i < 1e5; i++) names.kept = [i]; } };
      Object.values(names)[0]();
      churn(200000); // CALL
      for (let i = 0; i < 3; i++) require('acorn').parse(require('fs').readFileSync(require.resolve('acorn'), 'utf8'), { ecmaVersion: 2022 });`;
    project = new Project({ 'a.js': text }, { packages: true });
    project.profile(['a.js']);
    rows = JSON.parse(project.cli(['report', project.out, '--format', 'json']).stdout);
  });

  it('CSV has the same totals, and keeps a formula as text', () => {
    const read = parseCsv(exported('csv', '--group-by', 'function,line'), { columns: true });
    for (const figure of ['count', 'objects', 'bytes']) assert.equal(total(figure, read), total(figure));
    assert.ok(read.some((row) => row.function === `'=1+1,"x"\nrest`));
  });

  it('pprof has the same totals, line by line, and the calling lines', () => {
    const { types, samples, places, funcs, strings } = PPROF.toObject(PPROF.decode(gunzipSync(exported('pprof'))), {
      longs: Number,
    });
    assert.deepEqual(
      types.map(({ name }) => strings[name]),
      ['alloc_objects', 'alloc_space'],
    );
    const placeOf = (id) => {
      const [{ func, line }] = places.find((place) => place.id === id).lines;
      return `${strings[funcs.find((entry) => entry.id === func).file]}:${line}`;
    };
    const byLine = {};
    for (const {
      places: [leaf],
      values,
    } of samples)
      byLine[placeOf(leaf)] = (byLine[placeOf(leaf)] ?? 0) + values[1];
    assert.deepEqual(
      byLine,
      Object.fromEntries(rows.filter(({ bytes }) => bytes > 0).map((row) => [`${row.file}:${row.line}`, row.bytes])),
    );
    assert.equal(
      total(
        0,
        samples.map(({ values }) => values),
      ),
      total('objects'),
    );
    const hot = samples.find(({ places: [leaf] }) => placeOf(leaf) === `${project.path('a.js')}:4`);
    assert.equal(placeOf(hot.places[1]), `${project.path('a.js')}:10`);
  });

  it('.heapprofile has the same total, also when filtered', function () {
    this.timeout(300000);
    const reader = path.join(installOnce('profiler-md-0.9.1', ['profiler-md@0.9.1']), '.bin/profiler-md');
    for (const [filter, kept] of [
      [[], rows],
      [['--from', 'a.js'], rows.filter(({ file }) => file.includes('a.js'))],
    ]) {
      exported('heapprofile', ...filter);
      const summary = execFileSync(nodeOfVersion(24), [reader, project.path('out.heapprofile')], { encoding: 'utf8' });
      assert.equal(
        /^\w+ ([\d.]+)\sMiB/m.exec(summary)[1],
        String(Number((total('bytes', kept) / 2 ** 20).toPrecision(3))),
      );
    }
  });

  it('never replace the profile itself', () => {
    assert.match(
      project.cli(['report', project.out, '--format', 'csv', '--out', project.out]).stderr,
      /would replace the profile/,
    );
  });
});
