const { readFileSync } = require('node:fs');
const acorn = require('acorn');
const { size } = require('./inputs.cjs');

const text = readFileSync(require.resolve('acorn'), 'utf8');
let total = 0;
for (let round = 0; round < size; round++) total += acorn.parse(text, { ecmaVersion: 2022, locations: true }).end;
console.log(total);
