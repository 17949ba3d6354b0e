const MarkdownIt = require('markdown-it');
const { markdown, size } = require('./inputs.cjs');

const renderer = new MarkdownIt({ typographer: true });
let total = 0;
for (let round = 0; round < size; round++) total += renderer.render(markdown).length;
console.log(total);
