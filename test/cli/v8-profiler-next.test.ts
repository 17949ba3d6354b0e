import assert from 'node:assert/strict';
import path from 'node:path';
import { installV8ProfilerNext } from '../../scripts/v8-profiler-next';
import { assertLeakIsTold, LEAK } from '../support/leak';
import { Project } from '../support/project';
import { linkFolder } from '../support/system';

describe('the real v8-profiler-next', () => {
  let installed;
  before(function () {
    this.timeout(900000);
    installed = installV8ProfilerNext();
  });
  const projectOf = (text) => {
    const project = new Project({ 'a.js': text });
    linkFolder(path.dirname(installed), project.path('node_modules'));
    return project;
  };

  it('tells a leaking line from a churning one', () => {
    const project = projectOf(LEAK);
    assert.equal(
      project.profile(['--retained', '--sampler', 'v8-profiler-next', 'a.js']).profile.run.retainedBy,
      'v8-profiler-next',
    );
    assertLeakIsTold(project);
  });

  it('writes files that open on the right line', () => {
    const text = `const profiler = require('v8-profiler-next'); profiler.startSamplingHeapProfiling(8192, 16);${LEAK}
      require('node:fs').writeFileSync('a.heapprofile', JSON.stringify(profiler.stopSamplingHeapProfiling()));`;
    const project = projectOf(text);
    project.node(['--no-opt', '--no-maglev', 'a.js']);
    const [top] = JSON.parse(
      project.cli(['report', 'a.heapprofile', '--group-by', 'line,function', '--format', 'json']).stdout,
    );
    assert.deepEqual([top.line, top.function], [4, 'handle']);
  });
});
