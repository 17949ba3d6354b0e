import { describeRule, HEAVY } from '../programs';

const each = (body) => `for (const s of ['ab,c', '', 'b', ',,,']) {\n  ${body}\n}\n`;

describeRule(
  'split-for-one',
  {
    fixed: [
      [each("log(s.split(',')[0]);"), 'info', "log(firstPart(s, ','))"],
      [each("log((s || 'x').split(',,')[1]);"), 'info', "log(partAt(s || 'x', ',,', 1))"],
      [each('log(s.split(/,|(b)/)[1]);'), 'info', ', 2)[1]'],
      [
        `function firstPart(text, separator) {\n  const end = text.indexOf(separator);\n  return end < 0 ? text : text.slice(0, end);\n}\n${each("log(s.split('b')[0]);")}`,
        'info',
        "log(firstPart(s, 'b'))",
      ],
    ],
    advised: [
      [each("log(s.split('')[0]);"), /separator/],
      [each('log(s.split(s)[0]);'), /separator/],
      [each("log(s.split(',')[3]);"), /slower/],
    ],
    silent: [each("log(s.split(','));"), each("log(s.split(',', 1)[0]);"), each("log(s?.split(',')[0]);")],
  },
  HEAVY,
);
