import assert from 'node:assert/strict';
import { transformSync } from 'esbuild';
import { Origin } from '../../../src/profiler/attribution/placement/origin';
import { Project } from '../../support/project';

const SOURCE = 'type Unused = 1;\n\nexport const make = (a: number) =>\n  ({ marker: a });\n';

/** The place of the object literal in `ran`, the text that V8 got for `file`. */
function placeIn(project, file, ran, sourceMaps = true) {
  const warnings = [];
  const script = { url: project.path(file), length: ran.length, functions: [], frames: new Map() };
  const origin = new Origin(script, ran, { sourceMaps, warn: (message) => warnings.push(message) });
  const place = origin.placeOf(ran.search(/\{ ?marker/));
  return { place: [place.file.path, place.line, place.column], warnings };
}

describe('placement', () => {
  const project = new Project({ 'a.ts': SOURCE, 'plain.js': '\n  f({ marker: 1 });' });
  const { code } = transformSync(SOURCE, { loader: 'ts', sourcefile: 'a.ts', sourcemap: 'inline', minify: true });
  project.write('out.js', code);

  it('follows a source map to the line and column that the user wrote', () => {
    assert.deepEqual(placeIn(project, 'out.js', code), { place: [project.path('a.ts'), 4, 4], warnings: [] });
  });

  it('does so for a script that has been deleted since', () => {
    assert.deepEqual(placeIn(project, 'gone.js', code).place, [project.path('a.ts'), 4, 4]);
  });

  it('stays in the generated file without source maps', () => {
    assert.deepEqual(placeIn(project, 'out.js', code, false).place.slice(0, 2), [project.path('out.js'), 1]);
  });

  it('finds a file inside the wrapper that a runner put around it', () => {
    const ran = `(function (module) {${project.read('plain.js')}\n})`;
    assert.deepEqual(placeIn(project, 'plain.js', ran), { place: [project.path('plain.js'), 2, 5], warnings: [] });
  });

  it('warns of a file that is not the text that ran', () => {
    assert.match(placeIn(project, 'plain.js', 'g({ marker: 2 });').warnings[0], /is not the text that ran/);
  });
});
