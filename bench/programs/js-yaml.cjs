const { dump, load } = require('js-yaml');
const { orders, size } = require('./inputs.cjs');

let total = 0;
for (let round = 0; round < size; round++) total += load(dump(orders)).length;
console.log(total);
