const { marked } = require('marked');
const { markdown, size } = require('./inputs.cjs');

let total = 0;
for (let round = 0; round < size; round++) total += marked.parse(markdown).length;
console.log(total);
