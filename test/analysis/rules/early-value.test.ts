import { describeRule, HEAVY } from '../programs';

const f = (body) => `function f(o, ok) {\n  ${body.join('\n  ')}\n}\nlog(f({ id: 1 }, true), f({ id: 2 }, false));`;

describeRule(
  'early-value',
  {
    fixed: [
      [
        f(['const text = `id ${o.id}`;', 'if (!ok) {', '  log(text);', '}']),
        'info',
        'if (!ok) {\n    const text = `id ${o.id}`;\n    log(text);',
      ],
      [
        f(['const pair = [o, ok];', 'log(1);', 'if (ok) return 1;', 'return pair;']),
        'info',
        'return 1;\n  const pair = [o, ok];\n  return pair;',
      ],
      [f(['const show = () => log(o);', 'if (ok) log(1);', 'else show();']), 'info', 'else {\n    const show'],
    ],
    advised: [
      [f(['const text = `id ${o.id}`;', 'o.id++;', 'if (!ok) log(text);']), /in between/],
      [f(['const pair = [o, ok];', 'if ((ok = !ok)) log(pair);']), /in between/],
      [f(['const pair = [o, log(1)];', 'if (ok) log(pair);']), /effect/],
      [f(['const pair = [o, Date.now()];', 'if (ok) log(pair);']), /effect/],
      [f(['const pair = [o, ok];', 'if (ok) {', '  const o = 1;', '  log(pair, o);', '}']), /cannot move/],
    ],
    silent: [
      f(['const pair = [o, ok];', 'if (ok) log(pair);', 'log(pair);']),
      f(['const pair = [o, ok];', 'for (;;) if (ok) return pair;']),
    ],
  },
  HEAVY,
);
