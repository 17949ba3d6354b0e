const markdownlint = require('markdownlint');
const { markdown, size } = require('./inputs.cjs');

let total = 0;
for (let round = 0; round < size; round++) total += markdownlint.sync({ strings: { page: markdown } }).page.length;
console.log(total);
