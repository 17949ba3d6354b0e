import assert from 'node:assert/strict';
import { fixAll } from '../../../src/analysis';
import { describeRule, HEAVY, settings } from '../programs';

describeRule(
  'constant-prop',
  {
    advised: [
      ['export const Row = () => <Chart axes={[1, 2]} />;', /component/],
      ['export const Row = () => <Box style={{ top: 1 }} />;', /component/],
    ],
    silent: ['export const Row = ({ top }) => <li style={{ top }} />;'],
  },
  { ...HEAVY, fileName: 'a.jsx' },
);

it("hoists a DOM element's style and handler, and keeps the style's literal types", () => {
  const code = "export const Row = () => <li style={{ position: 'absolute' }} onClick={() => alert(1)} />;\n";
  assert.equal(
    fixAll(code, settings(code, { ...HEAVY, fileName: 'a.tsx' })).text,
    "const ROW_STYLE = { position: 'absolute' } as const;\nconst handleClick = () => alert(1);\n\nexport const Row = () => <li style={ROW_STYLE} onClick={handleClick} />;\n",
  );
});
