const { readFileSync } = require('node:fs');
const { Linter } = require('eslint');
const { size } = require('./inputs.cjs');

const linter = new Linter();
const rules = Object.fromEntries([...linter.getRules().keys()].map((name) => [name, 'warn']));
const text = readFileSync(require.resolve('svgo/plugins/convertPathData.js'), 'utf8');
let total = 0;
for (let round = 0; round < size; round++)
  total += linter.verify(text, { parserOptions: { ecmaVersion: 2022 }, rules }).length;
console.log(total);
