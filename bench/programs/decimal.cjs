const Decimal = require('decimal.js');
const { size } = require('./inputs.cjs');

let total = 0;
for (let round = 0; round < size; round++) {
  const rate = new Decimal(`0.0${(round % 89) + 11}`).div(12);
  const growth = rate.plus(1).pow(120);
  const payment = growth.times(rate).times('250000.75').div(growth.minus(1));
  total += payment.toFixed(2).length + payment.sqrt().toString().length + growth.ln().toFixed(8).length;
}
console.log(total);
