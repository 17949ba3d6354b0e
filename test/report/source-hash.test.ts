import assert from 'node:assert/strict';
import { hashSource, isTextThatRan } from '../../src/report/source-hash';

describe('the text that ran', () => {
  it('is known again with a BOM or other line ends, and not with a line moved', () => {
    const file = { hash: hashSource('a();\nb();\n') };
    assert.deepEqual(
      ['\uFEFFa();\nb();\n', 'a();\r\nb();\r\n', 'a();\n\nb();\n'].map((text) => isTextThatRan(file, text)),
      [true, true, false],
    );
  });
});
