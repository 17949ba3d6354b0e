import assert from 'node:assert/strict';
import { fileChunks, fileLines } from '../../src/profiler/file-chunks';
import { Project } from '../support/project';

describe('a log that is read piece by piece', () => {
  it('keeps whole the lines and characters that span two pieces', () => {
    const line = '€'.repeat(1000);
    const log = new Project({ 'a.log': `${line}\n`.repeat(1000) }).path('a.log');
    assert.ok([...fileChunks(log)].length > 1);
    const lines = [...fileLines(log)];
    assert.deepEqual([lines.length, lines.findIndex((read) => read !== line)], [1000, -1]);
  });
});
