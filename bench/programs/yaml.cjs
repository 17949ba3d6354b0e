const { parse, stringify } = require('yaml');
const { orders, size } = require('./inputs.cjs');

let total = 0;
for (let round = 0; round < size; round++) total += parse(stringify(orders)).length;
console.log(total);
