import { describeRule } from '../programs';

const inFunction = (body) =>
  `function f(xs, low, high) {\n  ${body}\n}\nf([1, 2], 1, 'b'); f([], 3, '('); f([5], 5, 'c');\n`;
const each = (body) => inFunction(`for (const x of xs) {\n    ${body}\n  }`);

describeRule('loop-invariant', {
  fixed: [
    [each('log(new Set([low, high]).has(x));'), 'warning', '{\n  const lowHighSet = new Set([low, high]);\n  for'],
    [
      each('const range = { low, high };\n    log(range.low);'),
      'hint',
      '{ low, high };\n  for (const x of xs) {\n    log(',
    ],
    [each('log(new RegExp(high).test(x));'), 'warning', '(highPattern = new RegExp(high))'],
    [each('if (x > 1) log(new Set([low]).has(x));'), 'warning', '(lowSet = new Set([low]))'],
    [each('log(high.toUpperCase());'), 'hint', '(highText = high.toUpperCase())'],
    [inFunction('log(xs.filter((x) => [low, high].includes(x)));'), 'hint', '[low, high];\n  log(xs'],
    [
      inFunction('// Why.\n  next: for (const x of xs) { log([low][x]); continue next; }'),
      'hint',
      '[low];\n  // Why.\n  next:',
    ],
    [
      inFunction('for (let n = 0; n < 2; n++) {\n    for (const x of xs) log([n, low][x]);\n  }'),
      'hint',
      'n++) {\n    const',
    ],
  ],
  advised: [[each('log(new Set(xs).has(x));').replace('of xs', 'of [low]'), /may be an iterator/]],
  silent: [
    each('log([x, low].length);'),
    each('low++; log([low][0]);'),
    each('log([low]);'),
    each('return [low][0];'),
    each('log([xs.length][0]);'),
    each('low.push(x); log(new Set(low).size);'),
  ],
});
