// The inputs that the programs share.
const WORDS = 'harbour lantern of a meadow to quietly seven ledger in copper window the orchard beneath'.split(' ');
const range = (length) => Array.from({ length }, (_, at) => at);
const words = (seed, count) =>
  range(count)
    .map((at) => WORDS[(seed * 7 + at * at * 3 + at) % WORDS.length])
    .join(' ');

exports.size = Number(process.argv[2] ?? 1);
exports.range = range;

exports.orders = range(25).map((id) => ({
  id,
  customer: { name: words(id, 2), email: `user${id}@example.com`, active: id % 3 > 0 },
  note: `${words(id, 9)} <&> "${words(id + 1, 2)}"`,
  items: range(1 + (id % 4)).map((at) => ({ sku: `SKU-${id}-${at}`, quantity: at + 1, price: 4.25 * (id + at) + 0.1 })),
}));

exports.markdown = range(12)
  .map((at) =>
    [
      `## ${words(at, 4)}`,
      `${words(at, 12)} *${words(at, 2)}* and **${words(at + 1, 3)}**, \`a < b\`\n[${words(at, 2)}](/page/${at} "title") & ${words(at + 2, 14)}.`,
      range(4)
        .map((item) => `- ${words(at + item, 5)}`)
        .join('\n'),
      [`> ${words(at, 10)}`, `\`\`\`js\nlet x = ${at};\n\`\`\``, `| a | b |\n|---|--:|\n| ${words(at, 2)} | ${at} |`][
        at % 3
      ],
    ].join('\n\n'),
  )
  .join('\n\n');
