import { describeRule, inLoop } from '../programs';

describeRule('accumulator-copy', {
  advised: [
    ['xs.reduce((all, x) => [...all, x], []);', /`all` is copied/],
    ['xs.reduce((all, x) => { return x ? { ...all, [x]: 1 } : all; }, {});', /`all`/],
    ['xs.reduce((all, x) => all.concat(x), []);', /`all`/],
    ['xs.reduce((all, x) => Object.assign({}, all, x), {});', /`all`/],
    [`let all = [];\n${inLoop('all = [...all, i];')}`, /`all`/],
    ['let all = []; xs.forEach((x) => { all = all.concat(x); });', /`all`/],
  ],
  silent: [
    "xs.reduce((text, x) => text.concat(x), '');",
    'xs.reduce((sum, x) => ({ ...sum, n: sum.n + x }), {});',
    'xs.reduce((all, x) => [...x, 1], []);',
    inLoop('let all = [i]; all = [...all, i];'),
  ],
});
