const postcss = require('postcss');
const { range, size } = require('./inputs.cjs');

const css = range(40)
  .map(
    (at) => `/* part ${at} */
.card-${at} > a:hover, #item-${at} { color: rgb(${at}, 20, 30); margin: 0 ${at}px !important; user-select: none }
@media (min-width: ${at}em) { .wide-${at} { background: url("image-${at}.png") } }`,
  )
  .join('\n');
let total = 0;
for (let round = 0; round < size; round++) {
  const root = postcss.parse(css);
  root.walkDecls('user-select', (declaration) => void declaration.cloneBefore({ prop: '-webkit-user-select' }));
  root.walkRules((rule) => void (rule.selectors = rule.selectors.map((selector) => `.app ${selector}`)));
  total += root.toString().length;
}
console.log(total);
