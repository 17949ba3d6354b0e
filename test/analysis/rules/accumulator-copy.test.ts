import { describeRule, inLoop } from '../programs';

const XS = "const xs = ['a', 'b', '__proto__', 'a'];\nconst keep = (x) => (seen.push(x), x), seen = [];\n";
const reduce = (rest) => `${XS}log(xs.reduce(${rest}), seen);`;
const loop = (seed, body) => `${XS}let all = ${seed};\nfor (const x of xs) {\n  ${body}\n}\nlog(all, seen);`;

describeRule('accumulator-copy', {
  fixed: [
    [reduce('(all, x) => [...all, x], []'), 'warning', '(all, x) => {\n  all.push(x);\n  return all;\n}'],
    [reduce('(all, x) => (all.includes(x) ? all : [...all, x]), []'), 'warning', 'if (!all.includes(x)) {'],
    [
      reduce('(all, x) => { if (!x) return all; return [...all, ...x]; }, []'),
      'warning',
      'for (const item of x) all.push(item);',
    ],
    [reduce('(all, x) => all.concat([x, 1]), []'), 'warning', 'all.push(x, 1);'],
    [
      reduce('(all, x) => ({ ...all, [x]: (all[x] ?? 0) + 1 }), {}'),
      'warning',
      "if (x === '__proto__') return { ...all, [x]: (all[x] ?? 0) + 1 };",
    ],
    [
      reduce('(all, x) => ({ ...all, [keep(x)]: keep([x, x, x, x, x, x, x, x, x, x]) }), {}'),
      'warning',
      'all[key] = value;',
    ],
    [loop('[]', 'all = [...all, x];'), 'warning', 'const all = [];'],
    [loop('[]', "if (x === 'b') all = []; else all = [...all, all.length];"), 'warning', 'else all.push(all.length);'],
    [loop('{}', 'if (x) all = { ...all, [x]: [x] };'), 'warning', 'else all[x] = [x];'],
    [`${XS}let all = [];\nxs.forEach((x) => (all = [...all, x]));\nlog(all);`, 'warning', 'all.push(x);'],
  ],
  advised: [
    [`const add = (all, x) => [...all, x];\n${reduce('add, []')}`, /other code may call/],
    [reduce('(all, x) => { keep(all); return [...all, x]; }, []'), /earlier copy/],
    [reduce('(all, x) => [...all, () => all.length], []'), /earlier copy/],
    [reduce('(all, x) => [...all, x], seen'), /other code may hold/],
    [reduce('(all, x) => [...all, x]'), /other code may hold/],
    [reduce('(all, x) => { if (x) return seen; return [...all, x]; }, []'), /other code may hold/],
    [reduce('(all, x) => [...all, x], [, 1]'), /other code may hold/],
    [reduce('(all, x) => [x, ...all], []'), /another result/],
    [reduce('(all, x) => all.concat(x), []'), /another result/],
    [reduce('(all, x) => Object.assign({}, all, x), {}'), /Object\.assign\(all, …\)/],
    [reduce('(all, x) => [...all, ...all.slice(-1)], []'), /being made first/],
    ['for (;;) source.pipe(reduce((all, x) => [...all, x], []));', /other code may hold/],
    [loop('[]', 'keep(all); all = [...all, x];'), /earlier copy/],
    [loop('[]', 'for (const y of all) all = [...all, y];'), /earlier copy/],
    [loop('[]', 'all = [...all, x]; all = keep(seen);'), /earlier copy/],
    [loop('[]', 'keep((all = [...all, x]));'), /another result/],
    [loop('[]', 'try { all = [...all, ...x]; } catch {}'), /being made first/],
    [`${loop('[]', 'all = [...all, x]; show();')}\nfunction show() { keep(all); }`, /earlier copy/],
    ['let all = []; xs.forEach(async (x) => { all = [...all, await x]; });', /at any time/],
    ['export let all = []; for (const x of xs) all = [...all, x];', /earlier copy/],
  ],
  silent: [
    "xs.reduce((text, x) => text.concat(x), '');",
    'xs.reduce((sum, x) => ({ ...sum, n: sum.n + x }), {});',
    'xs.reduce((all, x) => [...x, 1], []);',
    inLoop('let all = [i]; all = [...all, i];'),
  ],
});
