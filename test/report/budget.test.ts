import { groupRows } from '../../src/report/rows';
import { assertAllocatesUnder } from '../../src/testing';

describe("Alloc Lens's own hot paths", () => {
  it('group rows at the cost of a key a row, and no copy of it', () => {
    const rows = Array.from({ length: 1000 }, (_, at) => ({
      file: `f${at % 2}`,
      line: at % 5,
      count: 1,
      objects: 1,
      bytes: 1,
      exact: true,
      lineKnown: true,
    }));
    assertAllocatesUnder(() => groupRows(rows, ['file', 'line']), { objects: 6500 });
  });
});
