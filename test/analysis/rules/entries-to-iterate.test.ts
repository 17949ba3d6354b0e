import { describeRule, HEAVY } from '../programs';

const over = (code) =>
  `function f(o) {\n  let sum = '';\n  const out = {};\n  ${code}\n  return [sum, out];\n}\nlog(f({ a: 1, 2: 3, in: { b: 4 } }));`;

describeRule(
  'entries-to-iterate',
  {
    fixed: [
      [
        over('for (const [k, v] of Object.entries(o)) sum += k + v;'),
        'info',
        'for (const k of Object.keys(o)) {\n    const v = o[k];\n    sum += k + v;\n  }',
      ],
      [over('for (const [k, v] of Object.entries(o.in)) {\n    out[k] = v;\n  }'), 'info', 'const oIn = o.in;'],
      [over('sum = Object.entries(o).map(([k, v]) => `${k}=${v}`);'), 'info', 'const v = o[k];\n    return `'],
      [over('for (const [, v] of Object.entries(o)) log(v);'), 'info', 'for (const v of Object.values(o))'],
      [over('Object.entries(o).forEach(([k]) => log(k, sum));'), 'info', 'Object.keys(o).forEach((k) =>'],
    ],
    advised: [
      [over('for (const [k, v] of Object.entries(o)) log(k, v);'), /may change the object/],
      [over('for (const [k, v] of Object.entries(o)) o.in = k + v;'), /may change the object/],
      [over('o = out; for (const [k, v] of Object.entries(o)) out[k + k] = v;'), /may change the object/],
      [over('for (const [k, v] of Object.entries(o)) o = k + v;'), /may change the object/],
      [over('for (const [k, v] of Object.entries(o)) { const o = k + v; sum += o; }'), /declares a name/],
      [over('for (const [k, v = 1] of Object.entries(o)) sum += k + v;'), /with a default/],
      [`const g = { get a() { log(1); } };\n${over('for (const [k] of Object.entries(o)) sum += k;')}`, /getter/],
      [over('for (const k of Object.keys(o)) sum += k;'), /for \(const k in o\)/],
    ],
    silent: [over('sum = Object.entries(o);'), over('sum = Object.entries(o).filter(([k]) => k);')],
  },
  HEAVY,
);
