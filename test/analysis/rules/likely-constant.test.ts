import { describeRule, inLoop } from '../programs';

const imported = (body) => `import { Kind, ADD, state } from './kind';\n${inLoop(body)}`;

describeRule(
  'likely-constant',
  {
    advised: [
      [imported('log(new Set([Kind.A, Kind.B]).has(i));'), /other code may change `Kind.A`/],
      [imported('log([ADD, 1].includes(i));'), /`ADD`/],
      [imported('log(new RegExp(`^${ADD}`).test(i));'), /`ADD`/],
      [`export const BASE = [1];\n${inLoop('log(new Set(BASE).has(i));')}`, /`BASE`/],
    ],
    silent: [imported('log([state.now][0]);'), imported('log([Kind.A]);'), imported('log([Kind.A, i][0]);')],
  },
  { fileName: 'a.mjs' },
);
